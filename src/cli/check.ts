import { type Command, Option } from "commander";
import { formatScan, scanAsJson } from "../check/report.ts";
import { type CheckRequest, runCheck } from "../check/run.ts";
import { colors, print, printJson } from "./output.ts";

interface CheckOptions extends CheckRequest {
  json?: boolean;
  strict?: boolean;
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("run the code guards and check the locks, in the project or in a change")
    .argument("[paths...]", "files or folders to check (default: the whole project)")
    .addOption(new Option("--staged", "judge only what is staged").conflicts("baseRef"))
    .option("--base-ref <ref>", "judge only what has changed since the merge base with this ref")
    .option("--json", "print the findings as JSON")
    .option("--strict", "exit with 1 on warnings too")
    .option("--all", "show notes too")
    .option("--project <dir>", "the project's root (default: the one around the current folder)")
    .action(async (paths: string[], options: CheckOptions) => {
      const scan = await runCheck(paths, options);
      if (options.json) printJson(scanAsJson(scan));
      else print(formatScan(scan, colors));
      const { errors, warnings } = scan.summary;
      process.exitCode = errors > 0 || (options.strict && warnings > 0) ? 1 : 0;
    });
}
