import { group } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import type { Rewrite, Shape } from "./dialect.ts";

/** One value for each kind in a list. */
export function each<T>(kinds: string, value: T): Record<string, T> {
  return Object.fromEntries(kinds.split(" ").map((kind) => [kind, value]));
}

export const dropped: Rewrite = () => [];

export const lowerCased: Rewrite = (node) => [node.text.toLowerCase()];

export function without(...tokens: string[]): Rewrite {
  return (_, parts) => group(parts().filter((part) => typeof part !== "string" || !tokens.includes(part)));
}

/** For a list whose order says nothing, such as imported names. */
export const sorted: Rewrite = (node, _, of) => group(inOrder(node.namedChildren.map(of)));

export function inOrder(items: Shape[][]): Shape[] {
  const keyed = items.map((item) => ({ item, key: JSON.stringify(item) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).flatMap(({ item }) => item);
}

/** The comma after a lone element makes a tuple. Otherwise the parentheses only group. */
export const tuple: Rewrite = (node, _, of) => {
  const items = node.namedChildren.flatMap(of);
  const isTuple = node.namedChildren.length !== 1 || node.children.some(({ kind }) => kind === ",");
  return isTuple ? [["(", ...items.flatMap((item) => [item, ","]), ")"]] : items;
};

/** A stray semicolon says nothing among statements, and everything as the body of an `if`. */
export const emptyStatement: Rewrite = (node) => (node.parent?.is("list") ? [] : [";"]);

/** The content of a string, the same whichever quotes were round it. */
export function unquoted(content: string): string {
  return content.replace(/\\(?:x[\da-f]{2}|u[\da-f]{4}|[\s\S])/gi, (sequence) => {
    if (sequence.length > 2) return sequence.slice(0, 2) + sequence.slice(2).toLowerCase();
    return "'\"`".includes(sequence.charAt(1)) ? sequence.charAt(1) : sequence;
  });
}

/** The content of a literal between two offsets: runs of text, and the code that `holes` embed. */
export function interleave(
  { source }: Node,
  [start, end]: [number, number],
  holes: Node[],
  text: (run: string) => string,
  of: (node: Node) => Shape[],
): Shape[] {
  const run = (at: number): string =>
    `"${text(source.text.slice(holes[at - 1]?.end ?? start, holes[at]?.start ?? end))}"`;
  return [run(0), ...holes.flatMap((hole, at) => [...of(hole), run(at + 1)])];
}

/** Lines without the indentation that they share. */
export function dedent(text: string): string {
  const lines = text.split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

export function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
