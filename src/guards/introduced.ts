import type { SgNode } from "@ast-grep/napi";
import { scopeOf, statementOf } from "../syntax/nodes.ts";
import type { Match } from "./match.ts";

type Traits = ReturnType<typeof traitsOf>;

/** Ways in which a match can be one that was there before, surest first. */
const LIKENESSES: (keyof Traits)[][] = [
  ["statement", "scope", "previous", "next"],
  ["statement", "scope", "previous"],
  ["statement", "scope", "next"],
  ["statement", "scope"],
  // Moved, or its function was renamed.
  ["statement", "previous", "next"],
  ["statement"],
  // The statement around it was edited.
  ["expression", "scope", "previous"],
  ["expression", "scope", "next"],
  ["expression", "scope"],
  ["node", "scope", "previous", "next"],
];

/** The matches in `after` that are left once each match in `before` has claimed its likest counterpart. */
export function introduced<T extends Match>(before: Match[], after: T[]): T[] {
  if (before.length === 0) return after;
  const unclaimed = new Set(before.map(traitsOf));
  const fresh = new Map(after.map((match) => [match, traitsOf(match)]));
  for (const likeness of LIKENESSES) {
    const keyOf = (traits: Traits) => [traits.guard, ...likeness.map((trait) => traits[trait])].join("\0");
    const waiting = new Map<string, Traits[]>();
    for (const old of unclaimed) {
      const key = keyOf(old);
      if (!waiting.get(key)?.push(old)) waiting.set(key, [old]);
    }
    for (const [match, traits] of fresh) {
      const old = waiting.get(keyOf(traits))?.pop();
      if (!old) continue;
      unclaimed.delete(old);
      fresh.delete(match);
    }
  }
  return [...fresh.keys()];
}

function traitsOf({ guard, node }: Match) {
  const statement = statementOf(node);
  const essence = guard.oncePerFile ? () => "" : essenceOf;
  return {
    guard: guard.id + guard.message,
    node: essence(node),
    // A lone name, such as `unwrap`, says little without what it is called on.
    expression: essence(node.isLeaf() ? node.parent() : node),
    statement: essence(statement),
    previous: essence(statement.prev()),
    next: essence(statement.next()),
    scope: guard.oncePerFile ? "" : scopeOf(node).join("."),
  };
}

/** A node's text without the characters that formatters add, drop or swap. */
function essenceOf(node: SgNode | null): string {
  return node?.text().replace(/[\s,;()'"`\\]+/g, "") ?? "";
}
