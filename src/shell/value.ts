import path from "node:path";
import { nativePath } from "./places.ts";

/*
 * A value is a plain string in which Unicode noncharacters mark what the text alone cannot say. The marks travel
 * with it through variables, pipes and `sh -c`, so `/srv/$name` is still known to start with `/srv/` at the far end.
 */

/** Stands for a stretch of text that only running the command would reveal. */
export const UNKNOWN = "\uFDD0";
/** Precedes a `*`, `?` or `[` that the shell matches against file names. */
export const WILD = "\uFDD1";
export const EVERY_NAME = `${WILD}*`;

/** Kinds of unknown text: the files that a `find` picks out, all the files that it sees, and what a server sent. */
export const FILTERED = `${UNKNOWN}\uFDD8`;
export const EVERY_FILE = `${UNKNOWN}\uFDD9`;
export const DOWNLOADED = `${UNKNOWN}\uFDDA`;
/** Names of files, of which no more is known. */
export const SOME_FILES = `${UNKNOWN}\uFDDB`;

/** The files that a search picks out. Its words follow in marks, so the rules can repeat it wherever it ends up. */
export function pickedBy(words: string[]): string {
  const digits = [...Buffer.from(JSON.stringify(words)).toString("hex")];
  return FILTERED + digits.map((digit) => String.fromCharCode(0xfde0 + Number.parseInt(digit, 16))).join("");
}

export function isKnown(value: string): boolean {
  return !value.includes(UNKNOWN);
}

/** Whether the value is exactly this text: all known, and no pattern. */
export function isLiteral(value: string): boolean {
  return isKnown(value) && !value.includes(WILD);
}

/** Text from outside, in which nothing can pass for a mark. */
export function unmarked(text: string): string {
  // Plain ASCII is spared compiling the pattern.
  return Buffer.byteLength(text) === text.length ? text : text.replace(/[\uFDD0-\uFDEF]/g, "\uFFFD");
}

export function asPattern(text: string): string {
  return text.replace(/[*?]|\[(?=[^[\]]+\])/g, `${WILD}$&`);
}

/** A value as a message shows it. */
export function shown(value: string): string {
  return value.replaceAll(UNKNOWN, "…").replace(/[\uFDD1-\uFDEF]/g, "");
}

/** Where `file` lies as seen from `folder`, by spelling alone. */
export function resolveFrom(folder: string, file: string): string {
  if (path.isAbsolute(file)) return path.resolve(nativePath(file));
  return file.startsWith(UNKNOWN) || folder.startsWith(UNKNOWN) ? UNKNOWN : path.resolve(folder, file);
}

export function linesOf(text: string): string[] {
  return text.split("\n").filter(Boolean);
}

/** Splits at blanks and honours quotes, with no expansion, as `xargs`, `env -S` and git's aliases do. */
export function splitWords(text: string): string[] {
  const words = text.match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\]+)+/gs) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/gs, "$1$2$3"));
}

/** The two sides of `NAME=value`. */
export function splitAssignment(word: string): [name: string, value: string] | undefined {
  const equals = word.indexOf("=");
  return equals > 0 ? [word.slice(0, equals), word.slice(equals + 1)] : undefined;
}
