import type { Command } from "commander";
import { contextFor } from "../check/run.ts";
import { plural } from "../core/text.ts";
import { collectGrade, GRADE_DAYS, type Grade, INPUT_NAMES, MEANINGS } from "../grade/grade.ts";
import { type ProjectOptions, parseDays, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

const GRADE_COLORS = { A: "green", B: "green", C: "yellow", D: "red" } as const;

export function registerGrade(program: Command): void {
  withProjectOption(program.command("grade"))
    .description("grade the agents' recent work from A to D, and say how often to clean up")
    .argument("[days]", "how far to look back", parseDays, GRADE_DAYS)
    .option("--json", "print the result as JSON")
    .action(async (days: number, options: ProjectOptions & { json?: boolean }) => {
      const grade = await collectGrade(await contextFor(projectOf(options)), days);
      if (options.json) printJson(grade);
      else printGrade(grade);
    });
}

function printGrade({ grade, score, cleanup, days, inputs, unreadable_lines }: Grade): void {
  const verdict = grade ? `${colors[GRADE_COLORS[grade]](grade)} (${score?.toFixed(1)} of 100)` : "no data";
  print(`${colors.bold(`Grade over the last ${plural(days, "day")}: ${verdict}`)}\n`);
  for (const name of INPUT_NAMES) {
    const { score, weight, count, total } = inputs[name];
    const counts = score === null ? "" : colors.dim(`  ${count} of ${total} ${MEANINGS[name]}`);
    print(`  ${name.padEnd(12)}${(score?.toFixed(1) ?? "no data").padStart(7)} × ${weight}${counts}`);
  }
  if (cleanup) print(`\nClean up ${cleanup}: vibelock gc`);
  else print("\nA grade needs at least one hook run. If an agent has worked here since setup, run vibelock doctor.");
  if (unreadable_lines > 0) print(`${plural(unreadable_lines, "line")} of the log could not be read.`);
}
