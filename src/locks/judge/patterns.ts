import { spell } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import { type Step, stepOf } from "./records.ts";

/** The nodes that a declaration or an assignment writes to. */
export function writtenBy(node: Node): Node[] {
  const field = node.dialect.assigns?.[node.kind] ?? node.dialect.declares?.[node.kind];
  if (!field) return field === "" ? node.namedChildren : [];
  const first = node.field(field);
  // Go's `var a, b int` repeats the field.
  const written = first ? [first] : [];
  for (let comma = first?.sibling(1); comma?.kind === "," && node.kind.endsWith("_spec"); comma = comma.sibling(2)) {
    written.push(comma.sibling(1) ?? comma);
  }
  return written;
}

export function targetsOf(node: Node): Node[] {
  return writtenBy(node).flatMap(namesInPattern);
}

/** Types, default values and the constructors of patterns bind nothing. */
export function namesInPattern(pattern: Node): Node[] {
  if (pattern.is("name", "access") || /^(call|(property|private_property|field)_identifier)$/.test(pattern.kind))
    return [pattern];
  const skipped = [pattern.field("type"), pattern.field("key"), defaultOf(pattern)];
  return pattern.namedChildren.filter((child) => !skipped.includes(child)).flatMap(namesInPattern);
}

/** Which part of a value the pattern in `holder` gives to `target`, and what it gives if that part is missing. */
export function routeTo(target: Node, holder: Node | undefined): { steps: Step[]; defaults: Node[] } {
  const steps: Step[] = /^shorthand_/.test(target.kind) ? [{ key: target.text, isMember: true }] : [];
  const defaults: Node[] = [];
  for (let inner = target; inner.parent && inner.parent !== holder; inner = inner.parent) {
    const outer = inner.parent;
    const key = inner.sibling(-1)?.kind === ":" ? inner.sibling(-2) : undefined;
    if (key) steps.unshift(stepOf(key, true) ?? { key: spell(key), isMember: false, isOpaque: true });
    const at = outer.is("positional") ? commasBefore(inner) : 0;
    // The first place goes unsaid, so that `a = f()` may become `a, err = f()`.
    if (at > 0) steps.unshift({ key: String(at), isMember: false, isOpaque: true });
    const fallback = defaultOf(outer);
    // An empty record supplies no value.
    if (fallback && !(inner !== target && fallback.text === "{}")) defaults.push(fallback);
  }
  return { steps, defaults };
}

function commasBefore({ parent, start }: Node): number {
  return parent?.children.filter((child) => child.kind === "," && child.start < start).length ?? 0;
}

function defaultOf(node: Node): Node | undefined {
  return node.children.find(({ kind }) => kind === "=")?.sibling(1);
}
