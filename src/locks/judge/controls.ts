import type { Shape } from "../dialects/dialect.ts";
import { shapeOf, spell } from "../syntax/shape.ts";
import { isBareList, isControl, isStatement, withAttachments } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";

/** A construct that decides whether some code in it runs. */
export interface Control {
  node: Node;
  /** What it tests on the way to that code. Its other arms, and the statements in them, are left out. */
  header: Node[];
}

const SHORT_CIRCUITS = new Set(["&&", "||", "??", "and", "or"]);

/** The controls between `node` and `limit`, which is included, innermost first. */
export function controlsOf(node: Node, limit?: Node): Control[] {
  const controls: Control[] = [];
  for (let inner = node; inner !== limit && inner.parent; inner = inner.parent) {
    const outer = inner.parent;
    if (decides(outer, inner)) controls.push({ node: outer, header: headerOf(outer, inner) });
    const switches = inner !== node && inner.sibling(-1)?.is("attribute") ? withAttachments(inner).filter(isCfg) : [];
    for (const attribute of switches) controls.push({ node: attribute, header: [attribute] });
    // In Ruby, a `rescue` at the end of a method puts all above it in a `try`.
    const handler = isBareList(outer) && !inner.is("clause") && outer.children.findLast((child) => child.is("handler"));
    if (handler) controls.push({ node: handler, header: [] });
  }
  return controls;
}

/** Rust's conditional compilation. */
function isCfg(node: Node): boolean {
  return node.is("attribute") && node.text.startsWith("#[cfg(");
}

export function decides(outer: Node, inner: Node): boolean {
  if (outer.is("operator")) return SHORT_CIRCUITS.has(inner.sibling(-1)?.kind ?? "");
  if (outer.kind === "let_declaration") return inner.sibling(-1)?.kind === "else";
  return isControl(outer);
}

export function headerOf(outer: Node, inner?: Node): Node[] {
  const header = outer.children.flatMap((child) => {
    const isPast = inner !== undefined && child.start >= inner.start && !outer.is("postfix");
    if (child === inner || isPast) return [];
    if (child.is("case")) return inner?.is("case") && preempts(child, inner) ? headerOf(child) : [];
    if (child.is("clause")) return headerOf(child);
    return isArm(child) ? [] : [child];
  });
  const preempting = outer.is("case") && isBareList(outer.parent ?? outer) ? outer.parent?.children : undefined;
  const earlier = preempting?.filter(
    (arm) => inner && arm.start < outer.start && arm.is("case") && preempts(arm, outer),
  );
  return [...(earlier ?? []).flatMap((arm) => headerOf(arm)), ...header];
}

/** An earlier case takes the place of a later one if it matches everything, or the same thing. */
function preempts(earlier: Node, later: Node): boolean {
  const pattern = (arm: Node): string => arm.namedChildren[0]?.text ?? "";
  return (
    pattern(earlier) === "_" ||
    (pattern(earlier) === pattern(later) && headerOf(earlier).length === headerOf(later).length)
  );
}

/** Whether a child of a control is code that it runs, and not something that it tests. */
export function isArm(child: Node): boolean {
  const { parent } = child;
  if (isBareList(child) || isStatement(child)) return true;
  if (!child.named || !parent) return false;
  const isValue = parent.is("case") && child.sibling(-1)?.kind === "=>";
  return (
    isValue || child.sibling(-1)?.kind === "else" || child === (parent.field("consequence") ?? parent.field("body"))
  );
}

export function shapeOfControl({ node, header }: Control): Shape[] {
  // A Ruby block runs when the method that takes it says so.
  const owner = node.is("loop") && node.parent?.is("call") ? [calleeOf(node.parent)] : [];
  const tested = header.filter(
    ({ kind }) => kind !== ";" && kind !== "{" && kind !== "do" && kind !== "block_parameters",
  );
  return [...owner, ...shapeOf(tested, (inner) => inner.parent?.is("function") === true && isBareList(inner))];
}

/** What a call calls, without the arguments along the way: `items.filter.forEach`. */
export function calleeOf(call: Node): string {
  const name = call.kind === "command" ? call.field("name") : undefined;
  return spell(name ?? call, (node) => node.is("arguments", "function", "loop"));
}
