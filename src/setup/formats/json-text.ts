import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../core/errors.ts";
import { lineAt, lineEndOf } from "../../core/text.ts";

// Edits that touch nothing but the value in question. jsonc-parser's own `modify` reformats neighbouring lines, and
// drops the comments beside what it removes.

/** The file's top-level object, or `undefined` when it holds no value at all. */
export function parseObject(file: string, text: string): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/(?<=.)(?=[A-Z])/g, " ");
    throw new UserError(`${file}:${lineAt(text, error.offset)}: this is not valid JSON (${cause.toLowerCase()}).`);
  }
  if (root) expectType(file, text, root, "object", "the file");
  return root;
}

export function expectType(file: string, text: string, node: Node, type: "object" | "array", what: string): void {
  if (node.type !== type) throw new UserError(`${file}:${lineAt(text, node.offset)}: ${what} must hold an ${type}.`);
}

/** Of two equal keys the last counts, as in `JSON.parse`. */
export function valueAt(object: Node | undefined, key: string): Node | undefined {
  if (object?.type !== "object") return undefined;
  return object.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

/** Adds an item to the end of an array or, with `key`, of an object. */
export function append(text: string, container: Node, value: unknown, key?: string): string {
  const layout = layoutOf(text);
  const last = container.children?.at(-1);
  const close = endOf(container) - 1;
  const indent = last && startsLine(text, last) ? indentAt(text, last) : indentAt(text, container) + layout.unit;
  const name = key === undefined ? "" : `${JSON.stringify(key)}:${layout.unit && " "}`;
  const lineEnd = layout.unit && layout.lineEnd;
  // After any comment that ends the container, so that it stays beside what it describes.
  const at = text.slice(0, close).trimEnd().length;
  const closesOwnLine = text.slice(at, close).includes("\n");
  const item = `${closesOwnLine ? layout.lineEnd : lineEnd}${indent}${name}${render(value, indent, layout)}`;
  const closing = closesOwnLine || !lineEnd ? "" : lineEnd + indentAt(text, container);
  if (last && commaAfter(text, endOf(last)) !== undefined) return splice(text, at, at, `${item},${closing}`);
  const added = splice(text, at, at, item + closing);
  return last ? splice(added, endOf(last), endOf(last), ",") : added;
}

export function replace(text: string, node: Node, value: unknown): string {
  return splice(text, node.offset, endOf(node), render(value, indentAt(text, node), layoutOf(text)));
}

/** Removes an array's item or an object's property, with its comma and its own line. */
export function remove(text: string, node: Node): string {
  const siblings = node.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(node) - 1];
  const comma = commaAfter(text, endOf(node)) ?? (previous && commaAfter(text, endOf(previous)));
  const lead = text.slice(0, node.offset).trimEnd().length;
  const blanked = comma === undefined ? text : splice(text, comma, comma + 1, "\0");
  // The line end before the node has to stay if anything follows on its line, as it may close a comment.
  const endsLine = /^\0?[ \t]*\r?\n/.test(blanked.slice(endOf(node)));
  const rest = splice(blanked, endsLine ? lead : node.offset, endOf(node), "");
  const removed = comma === undefined ? rest : rest.replace("\0", "");
  if (siblings.length > 1 || !node.parent) return removed;
  const open = node.parent.offset + 1;
  return removed.slice(0, open) + removed.slice(open).replace(/^\s+(?=[\]}])/, "");
}

interface Layout {
  /** One level of indentation. Empty in a file that is all on one line. */
  unit: string;
  lineEnd: string;
}

function layoutOf(text: string): Layout {
  const isOneLine = text.includes('"') && !text.trim().includes("\n");
  return { unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? (isOneLine ? "" : "  "), lineEnd: lineEndOf(text) };
}

function render(value: unknown, indent: string, { unit, lineEnd }: Layout): string {
  return JSON.stringify(value, null, unit).replaceAll("\n", lineEnd + indent);
}

function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

const endOf = (node: Node): number => node.offset + node.length;
const lineBefore = (text: string, { offset }: Node): string => text.slice(text.lastIndexOf("\n", offset) + 1, offset);
const startsLine = (text: string, node: Node): boolean => lineBefore(text, node).trim() === "";
const indentAt = (text: string, node: Node): string => /^[ \t]*/.exec(lineBefore(text, node))?.[0] ?? "";

function splice(text: string, start: number, end: number, insert: string): string {
  return text.slice(0, start) + insert + text.slice(end);
}
