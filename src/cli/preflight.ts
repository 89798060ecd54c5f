import type { Command } from "commander";
import { printable } from "../check/frame.ts";
import { oneLine, plural } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { type Preflight, type PreflightRequest, preflight } from "../workflows/preflight/preflight.ts";
import { splitRequest } from "../workflows/preflight/request.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print } from "./output.ts";
import { progressBar } from "./progress.ts";
import { printRedacted } from "./redacted.ts";

export function registerPreflight(program: Command): void {
  withProjectOption(program.command("preflight"))
    .description("list what a change must reuse and must not break")
    .argument("[paths...]", "the files or folders to change, which need not exist yet (default: the whole project)")
    .option("--task <text>", "the change in words, to find definitions by (default: the open contract's)")
    .option("--all", "leave nothing out")
    .option("--json", "print the result as JSON")
    .action(async (given: string[], options: ProjectOptions & PreflightRequest & { json?: boolean }) => {
      const project = projectOf(options);
      const { paths, task } = splitRequest(project, given, process.cwd());
      const result = await preflight(project, paths, process.cwd(), {
        ...options,
        task: [options.task, task].filter(Boolean).join(" ") || undefined,
        onProgress: progressBar(),
      });
      if (options.json) printRedacted(result);
      else printConstraints(result);
    });
}

const brief = (text: string, limit: number): string => oneLine(redactSecrets(text), limit);

function printConstraints({ paths: { files, planned }, constraints, omitted }: Preflight): void {
  const fresh = planned.length > 0 ? `, and not there yet: ${brief(planned.join(", "), 300)}` : ".";
  print(`${plural(constraints.length, "constraint")} on ${plural(files, "file")}${fresh}`);
  for (const { id, confidence, text, evidence, more, verify } of constraints) {
    print();
    print(`${colors.bold(id)} (${confidence}) ${brief(text, 400)}`);
    for (const item of evidence) print(`    ${brief(item, 160)}`);
    if (more > 0) print(colors.dim(`    and ${more} more`));
    // Never shortened, or it would not run.
    print(`  ${colors.green("Verify:")} ${redactSecrets(verify).split("\n").map(printable).join("\n")}`);
  }
  const left = Object.entries(omitted).map(([kind, count]) => `${count} of the kind ${kind}`);
  if (left.length > 0) print(`\nLeft out: ${left.join(", ")}. Name fewer paths, or pass --all.`);
  if (planned.filter((name) => /^\p{L}+$/u.test(name)).length > 1)
    print('\nEach word was read as a path. To describe the change, quote it: --task "…"');
  if (!constraints.some(({ kind }) => kind === "command"))
    print("\nNo build or test command was found. Name them under commands in vibelock.yaml.");
}
