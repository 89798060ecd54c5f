import { type Command, Option } from "commander";
import { asGithubCommands, asMarkdown, asSarif } from "../check/formats.ts";
import { inertInLogs } from "../check/frame.ts";
import { formatScan, scanAsJson } from "../check/report.ts";
import { type CheckRequest, recordBaseline, runCheck } from "../check/run.ts";
import type { Scan } from "../check/tally.ts";
import { BASELINE_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { plural } from "../core/text.ts";
import { asReview } from "../gate/review.ts";
import { printFixes } from "./fix.ts";
import { colors, print, printJson } from "./output.ts";
import { progressBar } from "./progress.ts";

const FORMATS = {
  text: (scan: Scan) => print(formatScan(scan, colors)),
  json: (scan: Scan, extras: object) => printJson({ ...scanAsJson(scan), ...extras }),
  async sarif(scan: Scan) {
    const { ruleCatalogue } = await import("../rules/catalogue.ts");
    printJson(asSarif(scan, new Map(ruleCatalogue().map(({ id, title }) => [id, title]))));
  },
  github: (scan: Scan) => print(asGithubCommands(scan)),
  markdown: (scan: Scan) => print(asMarkdown(scan)),
};

interface CheckOptions extends CheckRequest {
  format: keyof typeof FORMATS;
  strict?: boolean;
  review?: boolean;
  fix?: boolean;
  dryRun?: boolean;
}

const collect = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

export function registerCheck(program: Command): void {
  withScanOptions(program.command("check"))
    .description("run the guards, and check locks and secrets, in the project or in a change")
    .argument("[paths...]", "files or folders to check (default: the whole project)")
    .addOption(new Option("--staged", "judge only what is staged").conflicts("baseRef"))
    .option("--base-ref <ref>", "the merge gate: judge and score what has changed since the merge base with this ref")
    .option("--review", "with --base-ref: print a summary for a pull request comment")
    .option("--run", "with --base-ref: run the required commands")
    .option("--mutate", "with --base-ref: break changed lines in a copy, and list what the tests miss")
    .option("--fix", "first apply the fixes that are safe")
    .option("--dry-run", "with --fix: show the fixes and change nothing")
    .option("--rule <ids>", "only these rules, separated by commas", collect)
    .option("--no-baseline", "also report what the baseline accepts")
    .option("--strict", "exit with 1 on warnings too")
    .addOption(new Option("--format <name>", "how to print the findings").choices(Object.keys(FORMATS)).default("text"))
    .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
    .action(check);

  withScanOptions(program.command("baseline"))
    .description("accept today's findings, so that check reports only new ones")
    .option("--json", "print the result as JSON")
    .action(async (options: CheckRequest & { json?: boolean }) => {
      const { accepted, left } = await recordBaseline({ ...options, onProgress: progressBar() });
      if (options.json) return printJson({ schema: 1, file: BASELINE_FILE, accepted, left });
      print(`Accepted ${plural(accepted, "finding")} in ${BASELINE_FILE}. Commit it.`);
      if (left > 0) print(`${plural(left, "secret")} cannot be accepted: see vibelock check.`);
    });
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  refuseSenseless(options);
  const { format, strict } = options;
  const fixes = options.fix ? await (await import("../fix/fix.ts")).fixProject(paths, options) : undefined;
  if (fixes && format !== "json") {
    const isForPeople = format === "text" && !options.review;
    printFixes(fixes, (line) => (isForPeople ? process.stdout : process.stderr).write(`${inertInLogs(line)}\n`));
  }
  const scan = await runCheck(paths, { ...options, onProgress: progressBar() });
  const review = options.review && scan.gate ? asReview(scan, scan.gate) : undefined;
  if (review && format !== "json") print(review);
  else await FORMATS[format](scan, { fixes, review });
  const { errors, warnings } = scan.summary;
  process.exitCode = errors > 0 || (strict && warnings > 0) ? 1 : 0;
}

function refuseSenseless(options: CheckOptions): void {
  const { baseRef, format, review, fix, dryRun } = options;
  const ofGate = (["review", "run", "mutate"] as const).find((flag) => options[flag]);
  if (ofGate && baseRef === undefined)
    throw new UserError(`--${ofGate} needs --base-ref, as in: vibelock check --base-ref origin/main --${ofGate}`);
  if (dryRun && !fix) throw new UserError("--dry-run needs --fix. Without --fix, check changes nothing anyway.");
  if (dryRun && options.run) throw new UserError("--dry-run cannot go with --run, whose commands may change files.");
  if (review && (format === "sarif" || format === "github"))
    throw new UserError(`--review prints Markdown, so it cannot go with --format ${format}. It can go with --json.`);
}

function withScanOptions(command: Command): Command {
  return command
    .option("--all", "notes too")
    .option("--deep", "also the TypeScript guards that need types (slower)")
    .option("--project <dir>", "the project's root (default: the one around the current folder)");
}
