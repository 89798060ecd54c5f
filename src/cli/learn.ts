import { type Command, InvalidArgumentError } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { localDate } from "../events/days.ts";
import { findSignals, type Signal } from "../workflows/learn/signals.ts";
import { type ProjectOptions, parseDays, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

type Options = ProjectOptions & { days?: number; json?: boolean };

/** Words here were meant for the slash command of the same name. */
function daysIn(text: string): number {
  if (/^[\d.-]|^$/.test(text)) return parseDays(text.replace(/(?<=\d) ?d(?:ays?)?$/, ""));
  throw new InvalidArgumentError(
    "Give a number of days. To learn from a mistake or extract a skill, type /vibelock:learn in your agent, or use vibelock guard new or vibelock skill new.",
  );
}

export function registerLearn(program: Command): void {
  withProjectOption(program.command("learn"))
    .description("list what keeps going wrong, and what to do about each")
    .argument("[days]", "how far to look back", daysIn, 30)
    .option("--days <count>", "the same, as a flag", daysIn)
    .option("--json", "print the result as JSON")
    .action(async (given: number, options: Options) => {
      const { days = given } = options;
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
