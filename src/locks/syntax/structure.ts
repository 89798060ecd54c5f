import type { Node } from "./tree.ts";

/** Whether a node is an item of a list of statements or members, and not part of that list's header. */
export function isStatement(node: Node): boolean {
  const { parent } = node;
  if (!node.named || !parent || !(parent.is("list") || parent.kind === "ERROR")) return false;
  const last = parent.dialect.headers?.[parent.kind];
  const end = last && (parent.children.find(({ kind }) => kind === last) ?? parent.field(last))?.end;
  return !end || node.start >= end;
}

/** A list with no header and no meaning of its own. */
export function isBareList(node: Node): boolean {
  return node.is("list") && !isControl(node);
}

/** Whether a node decides if, when or how often the code in it runs. */
export function isControl(node: Node): boolean {
  return node.is("condition", "loop", "try", "wrapper");
}

/** The innermost statement, member or entry that is or holds `node`. */
export function unitOf(node: Node): Node {
  const lineage = node.lineage();
  const isUnit = (outer: Node): boolean =>
    outer.is("entry", "case") || (isStatement(outer) && (!isBareList(outer) || outer.text.startsWith("{")));
  return lineage.find(isUnit) ?? lineage.at(-2) ?? node;
}

/** A node with the siblings that belong to it: attributes and what they decorate, a here-document, a final `&`. */
export function withAttachments(node: Node): Node[] {
  const nodes = [node];
  for (let before = node.sibling(-1); before?.is("attribute"); before = before.sibling(-1)) nodes.unshift(before);
  for (let last = node, next = node.sibling(1); next; last = next, next = next.sibling(1)) {
    if (!(last.is("attribute") && next.named) && !next.source.roles.get(next.kind)?.includes("trailer")) break;
    nodes.push(next);
  }
  return nodes;
}

/** Where the last token ends. A block may own the comments and line breaks that follow it. */
export function endOf(node: Node): number {
  const last = node.is("string") ? undefined : node.children.findLast((child) => child.text.trim());
  const isComplete = last && node.source.text.slice(node.all.at(-1)?.end, node.end).trim() === "";
  return isComplete ? endOf(last) : node.start + node.text.trimEnd().length;
}

/** Calls `visit` on a node and all in it, in order. It returns `false` to leave out what a node holds. */
export function walk(node: Node, visit: (node: Node) => boolean): void {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (visit(next)) for (const child of next.namedChildren.reverse()) pending.push(child);
  }
}

/** The function or class that a statement defines, under any `export`, decorator or `const name =`. */
export function definitionIn(node: Node): Node | undefined {
  if (node.is("function", "class", "type")) return node;
  if (isControl(node) || node.is("call", "list", "attribute", "operator", "string")) return undefined;
  const isWrapper = /parenthesized|declarat|definition|export|statement|assignment|^pair$|_spec$|expression_list/.test(
    node.kind,
  );
  const inner = isWrapper ? node.namedChildren.at(-1) : undefined;
  return inner && definitionIn(inner);
}
