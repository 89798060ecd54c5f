import { surplus } from "../../core/surplus.ts";
import { isBareList, isStatement } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";

/** Where locked code stands among the statements of its file. */
export interface Place {
  nodes: Node[];
  /** The locked node itself, without its attributes. */
  node: Node;
  /** The innermost function around it. */
  owner: Node | undefined;
  /** The statements that run before it and after it, in its function or at the top level. */
  earlier: Node[];
  later: Node[];
  /** The statements and members beside its function and beside all that holds that. */
  outer: Node[];
}

export function placeOf(nodes: Node[], node: Node): Place {
  const place: Place = { nodes, node, owner: undefined, earlier: [], later: [], outer: [] };
  for (const inner of node.lineage()) {
    if (inner !== node && inner.is("function")) place.owner ??= inner;
    // The statements beside an `else` or a `case` are another arm, and run instead of it.
    if (!inner.parent || !isStatement(inner) || inner.is("clause")) continue;
    const isOuter = place.owner !== undefined;
    for (const sibling of inner.parent.children) {
      if (sibling === inner || nodes.includes(sibling) || sibling.is("clause") || !isStatement(sibling)) continue;
      if (sibling.dialect.indented && isBareList(sibling)) continue;
      (isOuter ? place.outer : sibling.start < inner.start ? place.earlier : place.later).push(sibling);
    }
  }
  return place;
}

/** The statements that went and came. Those with the same text cancel out, and are never looked into. */
export function changes(before: Node[], after: Node[]): { gone: Node[]; added: Node[] } {
  const text = (node: Node): string => node.text;
  // Most stand where they stood, which is quicker to see than to look up.
  const hasChanged = (others: Node[]) => (node: Node, at: number) => node.text !== others[at]?.text;
  const [old, now] = [before.filter(hasChanged(after)), after.filter(hasChanged(before))];
  return { gone: surplus(old, now, text), added: surplus(now, old, text) };
}
