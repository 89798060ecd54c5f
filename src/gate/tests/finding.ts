import { lineAt, oneLine } from "../../core/text.ts";
import { type GateFinding, UNCERTAIN } from "../change.ts";
import type { Span } from "./code.ts";
import type { Outline, Unit } from "./outline.ts";

const RESTORE = "Restore it and repair the code. If the expectation was wrong, correct it and tell the user why.";
const MOST_LINES = 8;

export function finding(
  { file, text }: Outline,
  offset: number,
  message: string,
  rest: Partial<GateFinding>,
): GateFinding {
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  return {
    rule: "W-12",
    severity: "warning",
    file,
    line: lineAt(text, offset),
    column,
    message,
    fix: RESTORE,
    ...rest,
  };
}

export const asUncertain = (one: GateFinding): GateFinding => ({
  ...one,
  severity: "note",
  message: `${one.message} ${UNCERTAIN}`,
});

/** The whole lines that `spans` touch. */
export function excerpt({ text }: Outline, spans: Span[]): string {
  const lines = spans.flatMap(({ start, end }) => {
    const from = text.slice(0, start).lastIndexOf("\n") + 1;
    const whole = text.slice(from, end) + (/^.*/.exec(text.slice(end))?.[0] ?? "");
    const indent = /^[ \t]*/.exec(whole)?.[0] ?? "";
    return whole.split(/\r?\n/).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  });
  return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "…"] : lines).join("\n");
}

export const titleOf = ({ name }: Unit): string => `"${oneLine(name, 80)}"`;
export const heading = ({ bodyStart }: Unit): Span => ({ start: bodyStart, end: bodyStart });
