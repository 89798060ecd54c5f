import type { Command } from "commander";
import { UserError } from "../core/errors.ts";
import { GRADE_DAYS } from "../grade/grade.ts";
import { collectReport } from "../report/collect.ts";
import { destinationOf } from "../report/destination.ts";
import { renderPage } from "../report/page.ts";
import { type ProjectOptions, parseDays, projectOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";
import { progressBar } from "./progress.ts";

export function registerReport(program: Command): void {
  withProjectOption(program.command("report"))
    .description("write one HTML page on what the guards did and find, and print its path")
    .argument("[days]", "how far to look back", parseDays, GRADE_DAYS)
    .option("-o, --output <file>", "where to write it, or - for stdout (default: in vibelock's state folder)")
    .option("--json", "print the page's path and data as JSON")
    .action(async (days: number, options: ProjectOptions & { output?: string; json?: boolean }) => {
      const { output, json } = options;
      if (output === "-" && json) throw new UserError("--json cannot go with --output -, as both print to stdout.");
      const project = projectOf(options);
      const destination = output === "-" ? undefined : destinationOf(project, output);
      const report = await collectReport(project, days, progressBar());
      const page = renderPage(report);
      if (!destination) return print(page.trimEnd());
      destination.write(page);
      if (json) printJson({ ...report, file: destination.file });
      else print(destination.file);
    });
}
