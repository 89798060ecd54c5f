import { type Command, InvalidArgumentError } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { DECISIONS } from "../events/log.ts";
import { collectStats, type Stats, type Summary } from "../events/stats.ts";
import { projectOf } from "./options.ts";
import { colors, print, printJson, printTable } from "./output.ts";

export function registerStats(program: Command): void {
  program
    .command("stats")
    .description("show what the hooks did in this project")
    .argument("[days]", "how far to look back", parseDays, 7)
    .option("--project <dir>", "the project, if not the one you are in")
    .option("--json", "print the result as JSON")
    .action(async (days: number, options: { project?: string; json?: boolean }) => {
      const stats = await collectStats(projectOf(options).stateDir, days);
      if (options.json) printJson(stats);
      else printStats(stats);
    });
}

function parseDays(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError("Give a whole number of days, from 1.");
  return Number(text);
}

function printStats(stats: Stats): void {
  print(colors.bold(`${plural(stats.total, "hook run")} in the last ${plural(stats.days, "day")}`));
  if (stats.total === 0) {
    print("If an agent has worked here since setup, run vibelock doctor.");
  } else {
    print();
    const rows = Object.entries(stats.hooks).map(([hook, summary]) => row(hook, summary));
    printTable([["hook", "runs", ...DECISIONS, "p50 ms", "p95 ms"], ...rows, row("all", stats)]);
  }
  if (stats.rules.length > 0) {
    print();
    printTable([["top rules", "hits"], ...stats.rules.map(({ rule, count }) => [oneLine(rule), String(count)])]);
  }
  if (stats.unreadable_lines > 0) print(`\n${plural(stats.unreadable_lines, "line")} of the log could not be read.`);
}

function row(name: string, { total, decisions, duration_ms: { p50, p95 } }: Summary): string[] {
  const figures = [total, ...DECISIONS.map((decision) => decisions[decision]), p50 ?? 0, p95 ?? 0];
  return [oneLine(name), ...figures.map((figure) => figure.toFixed(0))];
}
