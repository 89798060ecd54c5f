import type { SgNode } from "@ast-grep/napi";
import { statementOf } from "../../syntax/nodes.ts";
import type { Check } from "./checks.ts";
import { type Atom, atomsOf, atomsOnlyIn } from "./formula.ts";
import type { Source, Unit } from "./units.ts";

export interface Drift {
  rule: "DRIFT-01" | "DRIFT-02" | "DRIFT-03" | "DRIFT-04";
  /** Where it shows in the new version. */
  source: Source;
  offset: number;
  message: string;
  before: string;
  /** Empty for code that is gone. */
  after: string;
  /** As it was, if it has a condition. */
  check?: Check;
  /** The condition that took its place, or that leads round it. */
  heir?: Check;
  /** The name of a call, a decorator or a middleware that is gone. */
  gate?: string;
  /** Other code in the change may make up for it. */
  isDoubtful?: boolean;
}

/** A rule, and the two ends of a message that has the function's name between them. */
export type Verdict = [rule: Drift["rule"], subject: string, predicate: string];

/** The tests that a check no longer makes. */
export function lostAtoms({ check, heir }: Drift): Atom[] {
  if (!check) return [];
  return heir ? atomsOnlyIn(check.formula, heir.formula) : atomsOf(check.formula);
}

export const offsetOf = (node: SgNode): number => node.range().start.index;

export const within = ({ name }: Unit): string => (name ? ` in ${name}` : "");

/** A guard whole, and of anything longer the part that decides. */
export function quoted(check: Check): string {
  return [...(check.inlined ?? []).map((value) => statementOf(value).text()), headOf(check)].join(" … ");
}

function headOf({ node, condition, isGuard }: Check): string {
  const text = node.text();
  if (isGuard && text.length <= 160) return text;
  const end = condition.range().end.index - offsetOf(node);
  return /^(if|elif|while|for|assert)\b/.test(text) ? text.slice(0, end) : condition.text();
}
