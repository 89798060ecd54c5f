import { type Command, Option } from "commander";
import { asGithubCommands, asMarkdown, asSarif } from "../check/formats.ts";
import { formatScan, scanAsJson } from "../check/report.ts";
import { type CheckRequest, recordBaseline, runCheck } from "../check/run.ts";
import type { Scan } from "../check/tally.ts";
import { BASELINE_FILE } from "../config/project.ts";
import { plural } from "../core/text.ts";
import { colors, print, printJson } from "./output.ts";
import { progressBar } from "./progress.ts";

const FORMATS = {
  text: (scan: Scan) => print(formatScan(scan, colors)),
  json: (scan: Scan) => printJson(scanAsJson(scan)),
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
    .option("--base-ref <ref>", "judge only what has changed since the merge base with this ref")
    .option("--rule <ids>", "only these rules, separated by commas", collect)
    .option("--no-baseline", "also report what the baseline accepts")
    .option("--strict", "exit with 1 on warnings too")
    .addOption(new Option("--format <name>", "how to print the findings").choices(Object.keys(FORMATS)).default("text"))
    .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
    .action(async (paths: string[], options: CheckOptions) => {
      const scan = await runCheck(paths, { ...options, onProgress: progressBar() });
      await FORMATS[options.format](scan);
      const { errors, warnings } = scan.summary;
      process.exitCode = errors > 0 || (options.strict && warnings > 0) ? 1 : 0;
    });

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

function withScanOptions(command: Command): Command {
  return command
    .option("--all", "notes too")
    .option("--deep", "also the TypeScript guards that need types (slower)")
    .option("--project <dir>", "the project's root (default: the one around the current folder)");
}
