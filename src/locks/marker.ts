import { FILE_LIMIT, TEXT_LIMIT } from "../core/limits.ts";
import { COMMON_STYLE, commentStyleOf } from "./syntax/styles.ts";

/** Spaces include those that do not break: a Mac types one if Option is still down after `#`. */
const WORD = /lock[^\S\r\n]*:|@(?:vibelock\.)?prompt\b/gi;
/** What `sed -i.bak`, `patch` and editors leave behind. */
const BACKUP = /(?:\.(?:bak|orig|rej|tmp)|~)$/;
/** What may stand last before the first word of a comment, besides its opener: `/**`, ` * `, `//!` and Ruby's block. */
const DECORATIONS = ["*", "//!", "/*!", "=begin"];

/** Whether a file is worth parsing for locks: true for every file that has one, and for few others. */
export function mayHoldLock(file: string, text: string): boolean {
  return !markersIn(file, text).next().done;
}

/** Up to how many bytes a file is searched for locks: further, if its kind is known to have comments. */
export function sizeLimitOf(file: string): number {
  return commentStyleOf(file)?.length ? FILE_LIMIT : TEXT_LIMIT;
}

/** The offsets of the words that may start a lock. Only a parse can tell whether they are in a string. */
export function* markersIn(file: string, text: string): Generator<number> {
  if (text.search(WORD) < 0 || BACKUP.test(file)) return;
  const style = commentStyleOf(file) ?? COMMON_STYLE;
  if (style.length === 0) return;
  const blocks = [...DECORATIONS, ...style.flatMap(([open, close]) => (close ? [open] : []))];
  const openers = [...blocks, ...style.map(([open]) => open.trim())];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    let end = index;
    while (end > 0 && text.charAt(end - 1).trim() <= " ") end--;
    const signs = text.slice(end, index).includes("\n") ? blocks : openers;
    const isDecorator = word.startsWith("@") && /^\s*\(/.test(text.slice(index + word.length, index + 40));
    if (isDecorator || signs.some((sign) => text.endsWith(sign, end))) yield index;
  }
}
