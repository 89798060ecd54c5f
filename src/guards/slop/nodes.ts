import type { SgNode } from "@ast-grep/napi";

export const isComment = (node: SgNode): boolean => String(node.kind()).endsWith("comment");

export function isAny(node: SgNode | null | undefined, ...kinds: string[]): boolean {
  return kinds.includes(String(node?.kind()));
}

export function closest(node: SgNode, ...kinds: string[]): SgNode | undefined {
  return node.ancestors().find((ancestor) => isAny(ancestor, ...kinds));
}

/** A node's named children without comments: a block's statements, or the items of a list. */
export function partsOf(node: SgNode | null | undefined): SgNode[] {
  const parts = node?.children().filter((child) => child.isNamed() && !isComment(child)) ?? [];
  return parts.flatMap((part) => (isAny(part, "statement_list") ? partsOf(part) : part));
}

/** The line on which `node` starts, after the one above it. */
export function linesUpTo(node: SgNode, text: string): [above: string, own: string] {
  const { index, column } = node.range().start;
  const start = index - column;
  const above = start < 2 ? "" : text.slice(text.lastIndexOf("\n", start - 2) + 1, start - 1);
  return [above, text.slice(start, text.indexOf("\n", index) + 1 || undefined)];
}

/** The `//` comments on a node's first line and directly above it. */
export function remarksOn(node: SgNode, text: string): string {
  const [above, own] = linesUpTo(node, text);
  return (above.trimStart().startsWith("//") ? above : "") + (/\s\/\/.*/.exec(own)?.[0] ?? "");
}
