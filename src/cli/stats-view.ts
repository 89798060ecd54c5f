import { oneLine, plural } from "../core/text.ts";
import type { FileHits, RuleHits } from "../events/hits.ts";
import { DECISIONS } from "../events/log.ts";
import type { Quieting } from "../events/quiet.ts";
import type { Stats, Summary } from "../events/stats.ts";
import { entryOf } from "../events/tally.ts";
import type { ScopeOptions } from "./options.ts";
import { colors, print, printTable } from "./output.ts";
import { printTrend } from "./stats-trend.ts";

const LONGEST_PLACE = 64;

type Noisy = RuleHits & { quiet: Quieting | null };

export function printStats(stats: Omit<Stats, "noisy"> & { noisy: Noisy[] }, { global, agent }: ScopeOptions): void {
  const period = `in the last ${stats.days === 1 ? "24 hours" : `${stats.days} days`}`;
  const scope = `${agent ? ` for ${[...new Set(agent)].join(", ")}` : ""}${global ? ", in all projects" : ""}`;
  print(colors.bold(`${plural(stats.total, "hook run")} ${period}${scope}`));
  if (stats.total === 0) {
    print("If an agent has worked here since setup, run vibelock doctor.");
  } else {
    if (stats.daily.length > 1) {
      print();
      printTrend(stats.daily, new Date(stats.since));
    }
    const groups = {
      hook: { ...stats.hooks, all: stats },
      agent: stats.hosts,
      ...(global && { project: stats.projects }),
    };
    printSummaries(groups);
  }
  const placeOf = ({ project, file }: FileHits): string => shortened(global ? `${project}: ${file}` : file);
  const ruleRow = ({ rule, count, decisions: { warn, ask, deny } }: RuleHits) => [rule, count, warn, ask, deny];
  section(["top rules", "hits", "warn", "ask", "deny"], stats.rules.map(ruleRow));
  section(
    ["top files", "hits"],
    stats.files.map((hits) => [placeOf(hits), hits.count]),
  );
  section(
    ["top locks", "hits"],
    stats.locks.map((hits) => [`${hits.lock}  ${placeOf(hits)}`, hits.count]),
  );
  section(
    ["noisiest rules", "hits", "suppressed", "sent again"],
    stats.noisy.map(({ rule, count, suppressed, resent }) => [rule, count, suppressed, resent]),
  );
  printQuieting(stats.noisy, global);
  if (stats.unreadable_lines > 0) print(`\n${plural(stats.unreadable_lines, "line")} of the log could not be read.`);
}

/** One table for each group, with the same columns. */
function printSummaries(groups: Record<string, Record<string, Summary>>): void {
  const row = (name: string, { total, decisions, duration_ms: { p50, p95, p99 } }: Summary): string[] => {
    const figures = [total, ...DECISIONS.map((decision) => decisions[decision]), p50 ?? 0, p95 ?? 0, p99 ?? 0];
    return [shortened(name, 32), ...figures.map((figure) => figure.toFixed(0))];
  };
  const tables = Object.entries(groups).map(([title, summaries]) => [
    [title, "runs", ...DECISIONS, "p50 ms", "p95 ms", "p99 ms"],
    ...Object.entries(summaries).map(([name, summary]) => row(name, summary)),
  ]);
  const widthOf = (column: number): number => Math.max(...tables.flat().map((cells) => cells[column]?.length ?? 0));
  for (const [heading = [], ...rows] of tables) {
    print();
    printTable([heading.map((title, column) => title[column === 0 ? "padEnd" : "padStart"](widthOf(column))), ...rows]);
  }
}

function section(heading: string[], rows: (string | number)[][]): void {
  if (rows.length === 0) return;
  print();
  printTable([heading, ...rows.map((row) => row.map((cell) => oneLine(String(cell))))]);
}

/** The config lines stand alone and unindented, so that they can be copied. */
function printQuieting(noisy: Noisy[], global = false): void {
  const edits = new Map<string, Set<string>>();
  for (const { quiet } of noisy) {
    if (!quiet) continue;
    const lines = entryOf(edits, `${quiet.where} ${oneLine(quiet.file)}`, () => new Set<string>());
    for (const line of quiet.text.split("\n")) lines.add(line);
  }
  for (const [place, lines] of edits) {
    print(`\nTo quiet a rule that is only noise, ${place}:\n`);
    for (const line of lines) print(colors.cyan(line));
  }
  if (global && edits.size > 0) print("\nA level in a project's own vibelock.yaml comes before these.");
}

/** A path is known by its end. */
function shortened(text: string, limit = LONGEST_PLACE): string {
  const line = oneLine(text, Number.POSITIVE_INFINITY);
  return line.length > limit ? `${line.slice(0, limit / 4)}…${line.slice(1 - (limit * 3) / 4)}` : line;
}
