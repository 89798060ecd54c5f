import type { Command } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { localDate } from "../events/days.ts";
import { findSignals, type Signal } from "../workflows/learn/signals.ts";
import { type ProjectOptions, parseDays, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

export function registerLearn(program: Command): void {
  withProjectOption(program.command("learn"))
    .description("list what keeps going wrong, and what to do about each")
    .argument("[days]", "how far to look back", parseDays, 30)
    .option("--json", "print the result as JSON")
    .action(async (days: number, options: ProjectOptions & { json?: boolean }) => {
      const lessons = await findSignals(projectOf(options), days);
      if (options.json) return printJson(lessons);
      const { signals, events, turns, unreadable_lines } = lessons;
      for (const signal of signals) printSignal(signal);
      const found = signals.length > 0 ? plural(signals.length, "signal") : "Nothing recurs";
      print(`${found} in ${plural(events, "event")} and ${plural(turns, "turn")} over ${plural(days, "day")}.`);
      if (unreadable_lines > 0) print(`${plural(unreadable_lines, "line")} could not be read.`);
    });
}

function printSignal({ summary, count, conversations, evidence, next }: Signal): void {
  print(`${colors.bold(summary)} (${plural(count, "time")} in ${plural(conversations, "conversation")})`);
  for (const { time, file, line, reason } of evidence) {
    const place = file ? `${file}${line ? `:${line}` : ""}` : undefined;
    print(`  ${colors.dim(localDate(new Date(time)))}  ${oneLine([place, reason].filter(Boolean).join(": "), 300)}`);
  }
  print(`  Next: ${next}\n`);
}
