import type { Colors } from "picocolors/types.js";

const CONTEXT_LINES = 1;
const WIDTH = 110;
/** How much of a long line is kept in front of the finding. */
const LEAD = 40;

/** Controls, and the marks that reorder or break a line, could make a terminal show what is not there. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const WIDE =
  /\p{Emoji_Presentation}|\uFE0F|[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]/u;

/** Text from a user's file or its name, safe to send to a terminal. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(UNPRINTABLE, "\uFFFD");
}

/** The lines around a place, numbered, with a caret under it. `line` and `column` count from 1. */
export function codeFrame(lines: string[], line: number, column: number, colors: Colors): string[] {
  const first = Math.max(1, line - CONTEXT_LINES);
  const last = Math.min(lines.length, line + CONTEXT_LINES);
  const from = column > WIDTH - LEAD ? column - 1 - LEAD : 0;
  const gutter = (label: string) => colors.dim(`${label.padStart(String(last).length)} │`);
  const excerpt = (text: string, to: number) => (from > 0 && text ? "…" : "") + printable(text.slice(from, to));

  return lines.slice(first - 1, last).flatMap((text, at) => {
    const shown = excerpt(text, from + WIDTH) + (text.length > from + WIDTH ? "…" : "");
    const row = `${gutter(String(first + at))} ${shown}`.trimEnd();
    if (first + at !== line) return [row];
    return [row, `${gutter("")} ${" ".repeat(cellsIn(excerpt(text, column - 1)))}${colors.bold("^")}`];
  });
}

/** How many terminal cells `text` fills: an accent takes none of its own, an ideograph or an emoji two. */
function cellsIn(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const graphemes = [...new Intl.Segmenter().segment(text)];
  return graphemes.reduce((cells, { segment }) => cells + (WIDE.test(segment) ? 2 : 1), 0);
}

/** A CI runner obeys a line of its log that starts with `::`, and `##[` or `##vso[` anywhere. */
export function inertInLogs(text: string): string {
  return text.replace(/^([ \t]*)::/gm, "$1./::").replace(/##(?=(?:vso)?\[)/g, "## ");
}
