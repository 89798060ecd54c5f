import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import { type Atom, atomsOnlyIn } from "./formula.ts";
import { isName, isString, keyOf } from "./tokens.ts";

const QUANTIFIERS = /^(every some|all any|All Any)$/;
const PARTIAL_MATCH = /^(strings )?(includes|[cC]ontains|starts_?[wW]ith|ends_?[wW]ith|Has(Prefix|Suffix))$/;

/** Whether `now` is true of all that `old` was, and of more: `some` for `every`, or a part of a text for the whole. */
function isWider(old: Atom, now: Atom): boolean {
  const terms = ({ tokens }: Atom): string[] => tokens.filter((token) => isName(token) || isString(token));
  const [gone, came] = [surplus(terms(old), terms(now)), surplus(terms(now), terms(old))];
  if (old.comparison?.relation === "==")
    return gone.length === 0 && !old.tokens.includes("[") && !now.comparison && PARTIAL_MATCH.test(keyOf(came));
  const isOneWord = old.tokens.filter((token, at) => token !== now.tokens[at]).length === 1;
  return isOneWord && QUANTIFIERS.test(keyOf([...gone, ...came]));
}

/** Whether one test in a check was swapped for a like one that lets more through. */
export function hasLaxerTest(old: Check, now: Check): boolean {
  const [dropped, added] = [atomsOnlyIn(old.formula, now.formula), atomsOnlyIn(now.formula, old.formula)];
  const [[was], [is]] = [dropped, added];
  if (!was || !is || dropped.length + added.length > 2 || was.negated !== is.negated) return false;
  if (old.effect !== now.effect || (old.outcome !== "refuses" && old.outcome !== "grants")) return false;
  return (old.outcome === "refuses") === was.negated ? isWider(was, is) : isWider(is, was);
}
