import { oneLine } from "../core/text.ts";
import { printable } from "./frame.ts";

/** Users' text, fit for a table or the middle of a line. */
export function escaped(text: string, limit = 1000): string {
  // Entities, since a backslash does not keep GitHub from linking an address or mentioning a person.
  return printable(oneLine(text, limit)).replace(
    /[\\`*_[\]<>|&~#@$!]|:(?=[/:])|(?<=www)\./g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
}

/** Its lines, after a blank one. None without rows. */
export function table(heading: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const cells = [heading, heading.map(() => "---"), ...rows.map((row) => row.map((text) => escaped(text)))];
  return ["", ...cells.map((row) => `| ${row.join(" | ")} |`)];
}

/** The fence is longer than any run of backticks in `lines`, so that none can close it. */
export function fenced(language: string, lines: string[]): string[] {
  const longest = (lines.join("\n").match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return ["", fence + language, ...lines, fence];
}
