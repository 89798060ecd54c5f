import { UserError } from "../core/errors.ts";
import { oneLine, sourceLineEndOf } from "../core/text.ts";
import { grammarOf } from "../syntax/grammars.ts";
import { isNotebook } from "../syntax/languages.ts";
import { findLocks } from "./find.ts";
import { plainComments } from "./syntax/plain.ts";
import { read } from "./syntax/read.ts";
import { DIRECTIVE, split, startsLine } from "./syntax/reason.ts";
import type { Reading } from "./syntax/site.ts";
import { unitOf, withAttachments } from "./syntax/structure.ts";
import { type CommentStyle, commentStyleOf } from "./syntax/styles.ts";
import type { Node } from "./syntax/tree.ts";

/** The text with a lock on the statement at `line`, counted from 1. */
export function withLock(file: string, text: string, line: number, reason: string): string {
  const style = styleOf(file, text);
  const refuse = (cause: string): never => {
    throw new UserError(`${file}:${line} ${cause}.`);
  };
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  if (!lines[line - 1]?.trim())
    refuse(lines[line - 1] === undefined ? "is past the end of the file" : "is a blank line");
  const locks = findLocks(file, text);
  const holder = locks.find((lock) => lock.kind === "lock" && lock.line <= line && line <= lock.endLine);
  if (holder) refuse(`is already locked, by ${holder.id} on line ${holder.line}`);

  const reading = read(file, text);
  const offset = firstOffsetOn(reading, line) ?? refuse("holds no code");
  const { code, root } = reading;
  const start = root ? statementStart(root, offset, refuse) : plainStart(code, offset, style, refuse);
  const comment = code.slice(code.lastIndexOf("\n", start) + 1, start) + commentFor(style, reason);
  const at = reading.lineAt(start) - 1;
  const inserted = isNotebook(file)
    ? `${/^\s*/.exec(lines[at] ?? "")?.[0]}${JSON.stringify(`${comment}\n`)},`
    : comment;
  const locked = lines.toSpliced(at, 0, inserted + sourceLineEndOf(lines[at - 1] ?? text)).join("");

  if (findLocks(file, locked).some((lock) => lock.line === at + 1 && !lock.dangling)) return locked;
  if (findLocks(`a.sql`, commentFor([["--"]], reason)).length === 0) {
    throw new UserError("The reason reads as commented-out code. Say in a few words why the code is locked.");
  }
  return refuse("has no place above it for a comment");
}

function styleOf(file: string, text: string): CommentStyle {
  const isSlashed = /script$/.test(grammarOf(file, text) ?? "");
  const style = commentStyleOf(file) ?? (text.startsWith("#!") ? [[isSlashed ? "//" : "#"] as const] : []);
  if (style.length === 0) throw new UserError(`${file} has no comment syntax that can hold a lock.`);
  return style;
}

function firstOffsetOn({ code, lineAt }: Reading, line: number): number | undefined {
  const starts = Array.from(code.matchAll(/\S.*/g), ({ index }) => index);
  let [low, high] = [0, starts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lineAt(starts[middle] ?? 0) < line) low = middle + 1;
    else high = middle;
  }
  const start = starts[low];
  return start !== undefined && lineAt(start) === line ? start : undefined;
}

function statementStart(root: Node, offset: number, refuse: (cause: string) => never): number {
  const { text } = root.source;
  const token = root.at(offset);
  if (token.is("comment") || token.kind === "hash_bang_line" || token.kind === "shebang") refuse("is a comment");
  const isString = (node: Node): boolean => node.is("string") || /^(template_)?string$/.test(node.kind);
  if (token.lineage().some((node) => isString(node) && (node.start < offset || node.kind === "heredoc_body"))) {
    refuse("is inside a string");
  }
  let first = withAttachments(unitOf(token))[0] ?? token;
  while (first.parent && !startsLine(text, first.start))
    first = withAttachments(unitOf(first.parent))[0] ?? first.parent;
  // A comment such as `eslint-disable-next-line` has to stay next to its line.
  const above = root.at(text.lastIndexOf("\n", first.start) - 1);
  const isDirective = above.is("comment") && startsLine(text, above.start) && DIRECTIVE.test(split(text, above).body);
  return isDirective ? above.start : first.start;
}

function plainStart(code: string, offset: number, style: CommentStyle, refuse: (cause: string) => never): number {
  if ([...plainComments(code, style)].some(({ start, end }) => start <= offset && offset < end)) refuse("is a comment");
  let start = code.lastIndexOf("\n", offset) + 1;
  while (code.endsWith("\\\n", start)) start = code.lastIndexOf("\n", start - 2) + 1;
  return start + code.slice(start).search(/\S/);
}

/** Nothing in the reason may end the comment early or carry it on to the next line. */
function commentFor(style: CommentStyle, reason: string): string {
  const [open = "#", close] = style[0] ?? [];
  const words = oneLine(reason, Infinity)
    .replace(/\\(?=u)|\?(?=>)/g, "$& ")
    .replace(/\\$/, "\\.");
  if (!words) throw new UserError("A lock needs a reason.");
  if (!close) return `${open.trim()} lock: ${words}`;
  return `${open} lock: ${words.replace(/-(?=-)|\*(?=[/)])/g, "$& ")} ${close}`;
}
