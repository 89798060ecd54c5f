import type { Replacement } from "./edit.ts";
import { findLines } from "./find-lines.ts";

const SEARCH = /^(?:-{3,}|<{3,}) SEARCH>?$/;
const DIVIDER = /^={3,}$/;
const REPLACE = /^(?:\+{3,}|>{3,}) REPLACE>?$/;

/** Reads SEARCH/REPLACE blocks. Each side keeps its last line end, and the last block need not be closed. */
export function parseBlocks(diff: string): Replacement[] {
  const blocks: Replacement[] = [];
  let block: Replacement = { from: "", to: "" };
  let side: "from" | "to" | undefined;
  for (const line of diff.split(/\r?\n/)) {
    if (SEARCH.test(line)) {
      block = { from: "", to: "" };
      side = "from";
    } else if (side === "from" && DIVIDER.test(line)) {
      blocks.push(block);
      side = "to";
    } else if (REPLACE.test(line)) {
      side = undefined;
    } else if (side) {
      block[side] += `${line}\n`;
    }
  }
  return blocks;
}

/** Every block is looked for in the original text, after the one before it if possible. `undefined` on a miss. */
export function applyBlocks(text: string, blocks: Replacement[]): string | undefined {
  const spans: (Span & { to: string })[] = [];
  for (const { from, to } of blocks) {
    const span = locate(text, from, spans.at(-1)?.end ?? 0) ?? locate(text, from, 0);
    if (!span) return undefined;
    spans.push({ ...span, to });
  }
  let result = "";
  let copied = 0;
  for (const { start, end, to } of spans.sort((a, b) => a.start - b.start)) {
    if (start < copied) return undefined;
    result += text.slice(copied, start) + to;
    copied = end;
  }
  return result + text.slice(copied);
}

interface Span {
  start: number;
  end: number;
}

function locate(text: string, wanted: string, offset: number): Span | undefined {
  if (wanted === "") return { start: 0, end: text.length };
  const exact = text.indexOf(wanted, offset);
  if (exact >= 0) return { start: exact, end: exact + wanted.length };
  const lines = text.slice(offset).split("\n");
  const wantedLines = wanted.slice(0, -1).split("\n");
  const at = findLines(lines, wantedLines, 0);
  if (at < 0) return undefined;
  const offsetOf = (line: number): number => lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, offset);
  return { start: offsetOf(at), end: offsetOf(at + wantedLines.length) };
}
