import { surplus } from "../../core/surplus.ts";
import { keyOf } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import { ask, deny, gravest, type Objection } from "./objection.ts";
import { changes } from "./place.ts";
import { bare, keyOfEntry } from "./records.ts";

/** Objects if a later element of a literal, such as a spread, can now replace a locked entry or one that holds a lock. */
export function judgeOverrides(before: Node, after: Node): Objection | undefined {
  const entriesAround = (node: Node): Node[] => node.lineage().filter(({ parent }) => parent?.is("record"));
  const old = entriesAround(before);
  return gravest(entriesAround(after).map((entry, at) => old[at] && judgeEntry(old[at], entry)));
}

function judgeEntry(old: Node, now: Node): Objection | undefined {
  const key = keyOfEntry(now);
  if (key === undefined) return undefined;
  const later = ({ parent, start }: Node): Node[] => parent?.namedChildren.filter((one) => one.start > start) ?? [];
  const { gone, added } = changes(later(old), later(now));
  // A getter and a setter share their key.
  const rivals = (elements: Node[]): Node[] =>
    elements.filter((one) => !one.is("function")).flatMap((one) => settersOf(key, one));
  const fresh = surplus(rivals(added), rivals(gone), (one) => keyOf([one], (inner) => inner.is("arguments")));
  if (fresh.some((one) => one.parent?.is("record"))) return deny(`overrides the locked \`${key}\` further down`);
  return fresh.length > 0 ? ask(`adds a spread that may override the locked \`${key}\``) : undefined;
}

/** The entries with that key in an element of a record, and the values spread there whose keys cannot be seen. */
function settersOf(key: string, element: Node): Node[] {
  if (element.is("spread")) return element.namedChildren.flatMap((value) => settersIn(key, bare(value)));
  return keyOfEntry(element) === key ? [element] : [];
}

function settersIn(key: string, value: Node): Node[] {
  if (value.is("record")) return value.namedChildren.flatMap((element) => settersOf(key, element));
  if (!value.is("condition", "operator")) return /^(null|undefined)$/.test(value.text) ? [] : [value];
  const isTest = (child: Node): boolean =>
    child.sibling(-1)?.kind === "if" || /^(\?|&&|and)$/.test(child.sibling(1)?.kind ?? "");
  return value.namedChildren.filter((child) => !isTest(child)).flatMap((child) => settersIn(key, bare(child)));
}
