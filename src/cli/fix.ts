import { oneLine, plural } from "../core/text.ts";
import type { FixReport } from "../fix/fix.ts";
import { colors, print } from "./output.ts";

/** `write` takes each line, for formats whose stdout is meant for a program. */
export function printFixes({ dryRun, fixed, skipped }: FixReport, write: (line: string) => void = print): void {
  for (const { file, what, diff } of fixed) {
    write(`${colors.green(dryRun ? "Would fix" : "Fixed")} ${oneLine(file)}: ${oneLine(what, 500)}.`);
    if (dryRun) for (const line of diff.split(/\r?\n/)) write(painted(line));
  }
  for (const { file, line, reason } of skipped) {
    write(`${colors.yellow("Left alone")} ${oneLine(file)}${line ? `:${line}` : ""}: ${oneLine(reason, 500)}.`);
  }
  const files = plural(fixed.length, "file");
  if (fixed.length === 0) write("There is nothing that can be fixed safely.");
  else write(colors.bold(dryRun ? `Dry run: ${files} would change.` : `Changed ${files}.`));
  write("");
}

function painted(line: string): string {
  const text = line.replace(/[^\P{Cc}\t]|\p{Bidi_Control}/gu, "\uFFFD");
  if (text.startsWith("+")) return colors.green(text);
  return text.startsWith("-") ? colors.red(text) : colors.dim(text);
}
