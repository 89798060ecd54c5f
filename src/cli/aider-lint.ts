import type { Command } from "commander";
import { UserError } from "../core/errors.ts";
import { lintEdit, runUsersLinter } from "../hosts/aider/lint.ts";
import { print } from "./output.ts";

/** Installed configs call this, so its command line never changes. */
export function registerAiderLint(program: Command): void {
  program
    .command("aider-lint", { hidden: true })
    .description("run as Aider's lint command")
    .argument("[files...]", "the files that Aider has edited")
    .action(async (files: string[]) => {
      for (const file of files) {
        // Ours comes first, as the user's linter may rewrite the file.
        const lines = await lintEdit(file).catch(asNotice);
        if (lines.length > 0) print(lines.join("\n"));
        if (!runUsersLinter(file) || lines.length > 0) process.exitCode = 1;
      }
    });
}

/** Aider shows nothing of a command that passes, so a check that cannot run has to fail. */
function asNotice(error: unknown): string[] {
  if (!(error instanceof UserError)) throw error;
  return [`vibelock could not check this edit. Change no code for it, and tell the user: ${error.message}`];
}
