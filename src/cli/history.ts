import { type Command, InvalidArgumentError } from "commander";
import { oneLine } from "../core/text.ts";
import type { Change } from "../history/kinds.ts";
import { parseSince } from "../history/since.ts";
import { type Timeline, timelineOf } from "../history/timeline.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

const DEFAULT_LIMIT = 50;
/** One run of setup writes dozens of rule files. */
const ALIKE_SHOWN = 4;

export function registerHistory(program: Command): void {
  withProjectOption(program.command("history"))
    .description("show how the project's guards, rules, config, skills and locks have changed")
    .option("--since <when>", 'a date such as 2026-03-01, or a span such as 30d or "2 weeks ago"')
    .option(
      "--limit <commits>",
      `the most commits to show, or 0 for all (default: ${DEFAULT_LIMIT}, or all with --since)`,
      parseLimit,
    )
    .option("--json", "print the result as JSON")
    .action(async (options: ProjectOptions & { since?: string; limit?: number; json?: boolean }) => {
      const since = options.since === undefined ? undefined : parseSince(options.since);
      const limit = options.limit ?? (since ? 0 : DEFAULT_LIMIT);
      const timeline = await timelineOf(projectOf(options), since, limit || Infinity);
      return options.json ? printJson(timeline) : printTimeline(timeline);
    });
}

function parseLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function printTimeline({ commits, since, truncated, notices }: Timeline): void {
  for (const { commit, date, author, subject, changes } of commits) {
    print(
      `${colors.bold(date.slice(0, 10))} ${colors.yellow(commit.slice(0, 8))} ${oneLine(subject, 100)} ${colors.dim(`(${oneLine(author, 60)})`)}`,
    );
    const counts = new Map<string, number>();
    for (const change of changes) {
      const label = `${change.kind.padEnd(6)} ${change.action.padEnd(8)}`;
      counts.set(label, (counts.get(label) ?? 0) + 1);
      if (change.kind === "lock" || (counts.get(label) ?? 0) <= ALIKE_SHOWN) print(`  ${label} ${described(change)}`);
      else if (counts.get(label) === ALIKE_SHOWN + 1) {
        const alike = changes.filter(({ kind, action }) => kind === change.kind && action === change.action);
        print(`  ${label} ${colors.dim(`and ${alike.length - ALIKE_SHOWN} more`)}`);
      }
    }
    print();
  }
  if (commits.length === 0)
    print(`No changes to guards, rules, config, skills or locks${since ? ` since ${since}` : ""}.`);
  if (truncated) print("There are earlier changes. To see them all: vibelock history --limit 0");
  for (const notice of notices) print(notice);
}

function described({ file, line, from, id, reason, detail, why }: Change): string {
  const place = file && (line ? `${file}:${line}` : file);
  const parts = [
    place,
    from && `(was ${from})`,
    id,
    reason && `"${reason}"`,
    detail && `(${detail})`,
    why && `because: ${why}`,
  ];
  return parts.flatMap((part) => (part ? oneLine(part, 500) : [])).join(" ");
}
