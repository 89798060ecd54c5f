import { squeeze } from "../dialects/rewrites.ts";
import type { Lock } from "../lock.ts";

export interface Span {
  start: number;
  end: number;
}

/** What a lock's comment or decorator says, and where it stands with its continuation lines. */
export interface Note extends Span {
  kind: Lock["kind"];
  reason: string;
}

const OPENER = /^(?:\/\/[/!]?|\/\*[*!]*|<!--|\(\*|=begin|#+|--+|;+|%+|::|REM )/;
const CLOSER = /(?:\*\/|-->|\*\)|=end)$/;
const LOCK = /^\s*lock[^\S\r\n]*:(?!:)/i;
const PROMPT = /^[^\S\r\n\u2028\u2029]*@prompt(?![\w(.-]):?/im;
/** Comments addressed to a tool, and reminders. They are no part of a reason. */
export const DIRECTIVE =
  /^\s*(?:eslint-|biome-ignore|prettier-ignore|@ts-|istanbul |[cv]8 ignore|noqa|nosec|nolint|NOLINT|shellcheck |yamllint |TODO\b|FIXME\b|(?:go|lint|type|pylint|pyright|ruff|fmt|pragma|rubocop|vibelock|vibeguard):)/;

/**
 * The lock that a comment opens, if it opens one.
 * `commentAt` finds the comments below it, which continue it if they are in the same style.
 */
export function noteOf(text: string, comment: Span, commentAt: (offset: number) => Span | undefined): Note | undefined {
  const { opener, body, isBlock } = split(text, comment);
  const marker = LOCK.exec(body) ?? PROMPT.exec(body);
  if (!marker) return undefined;
  const lines = [body.slice(marker.index + marker[0].length)];
  let { end } = comment;
  const mayContinue = !isBlock && startsLine(text, comment.start);
  while (mayContinue) {
    const start = skipSpace(text, end);
    const next = text.slice(end, start).split("\n").length === 2 ? commentAt(start) : undefined;
    const line = next && split(text, next);
    if (!line || line.opener !== opener) break;
    // gofmt moves its directives to the end of a comment, so what follows one is still the reason.
    if (!line.body.startsWith("go:")) {
      if ([LOCK, PROMPT, DIRECTIVE].some((other) => other.test(line.body))) break;
      lines.push(line.body);
    }
    end = next.end;
  }
  const kind = marker[0].includes("@") ? "prompt" : "lock";
  const reason = squeeze(lines.join(" "));
  return kind === "lock" && isCode((lines[0] ?? "").replace(/[^\S\r\n]/g, " "), reason)
    ? undefined
    : { kind, reason, start: comment.start, end };
}

export function split(text: string, { start, end }: Span): { opener: string; body: string; isBlock: boolean } {
  const whole = text.slice(start, end).trimEnd();
  const opener = OPENER.exec(whole)?.[0] ?? "";
  const isBlock = /^(\/\*|<|\(|=)/.test(opener);
  const rest = whole.slice(opener.length);
  const body = isBlock ? rest.replace(CLOSER, "").replace(/^[ \t]*\*+/gm, "") : rest;
  return { opener, body, isBlock };
}

/** Whether the words after `lock:` are a field that someone commented out. Two plain words in a row make prose. */
function isCode(firstLine: string, reason: string): boolean {
  const value = (firstLine.split(/ (?:\/\/|#) /)[0] ?? "").trim();
  if (/^(?:true|false|null|nil|none|undefined|bool|boolean)[,;]?$/i.test(value)) return true;
  const bare = (text: string): string => text.replace(/\b(?:new|await|async|mut|dyn|typeof|static|as) /g, "");
  if (/[a-zA-Z\u00b5\u00c0-\uffff],? +[a-zA-Z\u00b5\u00c0-\uffff]/.test(bare(value))) return false;
  if (value.endsWith(",")) return reason === squeeze(firstLine) || /[,;)}\]]$/.test(reason) || /\w[(<]/.test(value);
  return /[;{([]$|\w[(<[]|\w::\w| = |^\w+\.R?Lock$/.test(value) && !/^[A-Z]+[- ]?\d/.test(value);
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charAt(at) <= " ") at++;
  return at;
}

/** The offset just past the last character before `from` that is not white space. */
export function skipSpaceBack(text: string, from: number): number {
  let at = from;
  while (at > 0 && text.charAt(at - 1) <= " ") at--;
  return at;
}

export function startsLine(text: string, offset: number): boolean {
  const before = skipSpaceBack(text, offset);
  return before === 0 || text.slice(before, offset).includes("\n");
}
