import { COPY_LIMIT } from "../core/limits.ts";
import { isNotebook, languageOf } from "./languages.ts";

interface Pair {
  before: string;
  after: string;
}

const LONGEST_HEADER = 300;
/** The first line of a function or method that is at most one level deep. */
const HEADER =
  /^(?: {0,4}|\t)(?:(?:export|default|async|pub|pub\(crate\)|unsafe|static|public|private|protected|override) )*(?:(?:def|fn|func|function) |(?!(?:if|for|while|switch|catch|with|match)\b)\w+\().*[{:]\r?$/;

/**
 * Both versions of a file, less the bodies of the functions that the change does not come near. Parsing then costs
 * what the change does. Line numbers stay as they are. A body stays if it holds `keep`, or if there is any doubt of
 * where it ends.
 */
export function foldUnchanged(file: string, { before, after }: Pair, keep?: RegExp): Pair {
  const language = languageOf(file);
  if (!language || isNotebook(file) || Math.max(before.length, after.length) > COPY_LIMIT) return { before, after };
  const [old, now] = [before.split("\n"), after.split("\n")];
  const { head, tail } = sharedLines(old, now);
  const [top, bottom] = [old.slice(0, head), old.slice(old.length - tail)].map((lines) =>
    fold(lines, language === "python", keep),
  );
  const around = (lines: string[]): string => [top, lines.slice(head, lines.length - tail), bottom].flat().join("\n");
  return { before: around(old), after: around(now) };
}

/** How many lines two versions share at their start, and at their end. */
export function sharedLines(old: string[], now: string[]): { head: number; tail: number } {
  const most = Math.min(old.length, now.length);
  let head = 0;
  while (head < most && old[head] === now[head]) head++;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { head, tail };
}

function fold(lines: string[], isPython: boolean, keep: RegExp | undefined): string[] {
  for (let at = 0; at < lines.length; at++) {
    const header = lines[at] ?? "";
    if (header.length > LONGEST_HEADER || !HEADER.test(header) || header.trimEnd().endsWith(":") !== isPython) continue;
    const depth = depthOf(header);
    let end = at + 1;
    while (end < lines.length && depthOf(lines[end] ?? "") > depth) end++;
    const next = lines[end]?.slice(depth) ?? "";
    const body = lines.slice(at + 1, end).join("\n");
    const endsHere =
      depthOf(lines[end] ?? "") <= depth && (isPython ? /^\s*[\w@]/.test(lines[end] ?? "") : /^\};?\r?$/.test(next));
    if (endsHere && body.trim() !== "" && isSelfContained(body) && !keep?.test(body)) {
      lines.fill("", at + 1, end);
      if (isPython) lines[at + 1] = `${header.slice(0, depth)} pass`;
    }
    at = end - 1;
  }
  return lines;
}

/** A blank line counts as deeper than any other. */
function depthOf(line: string): number {
  const depth = line.length - line.trimStart().length;
  return depth === line.length ? Number.POSITIVE_INFINITY : depth;
}

/** Whether no string, comment or block can be open at either end. */
function isSelfContained(body: string): boolean {
  const count = (mark: string): number => body.split(mark).length - 1;
  const isPaired = (open: string, close: string): boolean => count(open) === count(close);
  return (
    ["`", '"', "'''"].every((quote) => count(quote) % 2 === 0) &&
    isPaired("/*", "*/") &&
    isPaired("{", "}") &&
    isPaired("(", ")")
  );
}
