import { type Span, skipSpace, skipSpaceBack, startsLine } from "./reason.ts";
import { isBareList, isStatement, unitOf, withAttachments } from "./structure.ts";
import type { Node } from "./tree.ts";

const CLOSERS = new Set([")", "]", "</", "end", "fi", "done", "esac", ";;", "#endif"]);
const SEPARATORS = new Set([",", ";"]);
const LIST_OPENERS = new Set([",", "(", "[", "{"]);

/** The nodes that a comment locks: none if it dangles. */
export function targetOf(root: Node, comment: Span): Node[] {
  const { text } = root.source;
  const own = root.at(comment.start);
  const holder = own.parent;
  // In JSX a comment needs braces, which then stand for it.
  if (holder?.kind === "jsx_expression" && holder.namedChildren.length === 0) return elementAfter(holder);
  const node = isTrailing(text, comment) ? nodeBefore(root, comment) : nodeAfter(root, comment, own);
  return node ? withAttachments(node) : [];
}

export function isTrailing(text: string, { start, end }: Span): boolean {
  const next = skipSpace(text, end);
  const endsLine = next === text.length || startsLine(text, next) || /[,;)}\]]/.test(text.charAt(next));
  return endsLine && !startsLine(text, start);
}

function nodeBefore(root: Node, comment: Span): Node {
  const before = (offset: number): Node => root.at(skipSpaceBack(root.source.text, offset) - 1);
  let token = before(comment.start);
  while (token.start > 0 && token.is("comment")) token = before(token.start);
  return unitOf((SEPARATORS.has(token.kind) && token.sibling(-1)) || token);
}

function nodeAfter(root: Node, comment: Span, own: Node): Node | undefined {
  const { text } = root.source;
  let start = skipSpace(text, comment.end);
  // Without semicolons, Prettier guards a line that starts with a bracket by putting one before it.
  for (let token = root.at(start); token.is("comment") || token.kind === ";"; token = root.at(start)) {
    start = skipSpace(text, token.end);
  }
  let node = root.at(start);
  if (node.kind === "}") return lastIfLowered(node, comment);
  if (start >= text.length || CLOSERS.has(node.kind)) return undefined;
  while (node.parent?.parent && node.parent.start === start && !isListOf(node.parent, node)) node = node.parent;

  const hasLeftBlock = root.dialect.indented && own.column > node.column && (own.parent?.end ?? start + 1) <= start;
  if (hasLeftBlock) return undefined;
  return standsAlone(node) ? node : unitOf(node);
}

/** The last statement of a block, if a formatter may have moved the comment down from the end of its line. */
function lastIfLowered(closer: Node, comment: Span): Node | undefined {
  const { text, dialect } = closer.source;
  const last = closer.sibling(-1);
  if (!last?.named || text.slice(last.end, comment.start).split("\n").length !== 2) return undefined;
  const width = last.end - text.lastIndexOf("\n", last.end - 1) - 1;
  return width >= (dialect.lowersCommentsAt ?? Infinity) ? last : undefined;
}

/** A block with no braces starts where its first statement does, and a lock covers that statement alone. */
function isListOf(parent: Node, node: Node): boolean {
  return node.named && (isBareList(parent) || parent.kind === "ERROR");
}

/** Otherwise it is a fragment of an expression, where formatters move comments about, so the statement is locked. */
function standsAlone(node: Node): boolean {
  if (!node.named) return false;
  if (isStatement(node) || node.is("clause", "entry") || node.kind.endsWith("_statement")) return true;
  return !node.parent?.is("parentheses") && LIST_OPENERS.has(node.sibling(-1)?.kind ?? "");
}

function elementAfter(comment: Node): Node[] {
  let next = comment.sibling(1);
  const isBlank = (node: Node): boolean => /^\s*$|^\{" "\}$/.test(node.text) || node.all[1]?.is("comment") === true;
  while (next && isBlank(next)) next = next.sibling(1);
  return next && next.kind !== "jsx_closing_element" ? [next] : [];
}
