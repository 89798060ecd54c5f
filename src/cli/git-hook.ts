import { Argument, type Command } from "commander";
import { formatFile } from "../check/report.ts";
import { commitMsg, preCommit, prePush } from "../git-hooks/run.ts";
import { GIT_HOOKS, type GitHook } from "../git-hooks/scripts.ts";
import { colors } from "./output.ts";

/** Installed scripts call this, so its command line never changes. */
export function registerGitHook(program: Command): void {
  program
    .command("git-hook", { hidden: true })
    .description("run as a git hook")
    .addArgument(new Argument("<hook>").choices(GIT_HOOKS))
    .argument("[args...]", "the arguments that git gave the hook")
    .action(async (hook: GitHook, [messageFile]: string[]) => {
      const hooks = { "pre-commit": preCommit, "commit-msg": () => commitMsg(messageFile), "pre-push": prePush };
      const { reports, notices, refused } = await hooks[hook]();
      const remarks = [...notices, ...(refused ? [`The ${hook === "pre-push" ? "push" : "commit"} was refused.`] : [])];
      for (const report of reports) process.stderr.write(`${formatFile(report, colors)}\n`);
      for (const remark of remarks) process.stderr.write(`vibelock: ${remark}\n`);
      process.exitCode = refused ? 1 : 0;
    });
}
