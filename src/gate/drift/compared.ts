import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import type { Comparison } from "./comparison.ts";
import type { Verdict } from "./drift.ts";
import { type Atom, atomsOf, atomsOnlyIn, isEquivalent, not } from "./formula.ts";
import { isFedAlike } from "./inputs.ts";
import type { Revision } from "./revisions.ts";
import { isName, isNumber, isString, keyOf } from "./tokens.ts";
import { isAboutAccess, isAboutPlatform } from "./words.ts";

// A condition that tests the same things as it did, in another way or against another value.

/** `==` for `===`, unless the type of a side is plain to see. */
export function lostStrictness(old: Check, now: Check): boolean {
  const operators = (check: Check) =>
    atomsOf(check.formula).filter(
      ({ comparison, tokens }) => comparison && !tokens.some((token) => /^(typeof|length|indexOf)$/.test(token)),
    );
  return operators(old).some(
    ({ key, comparison }) =>
      comparison?.operator.length === 3 &&
      operators(now).some((one) => one.key === key && /^[=!]=$/.test(one.comparison?.operator ?? "")),
  );
}

const otherArm = ({ node }: Check): string => node.field("alternative")?.text().replace(/\s/g, "") ?? "";

export function changedComparison(old: Check, now: Check, revision: Revision): Verdict | undefined {
  if (old.effect === now.effect && isEquivalent(old.formula, not(now.formula))) {
    const isSameJob = revision.before.unit.name === revision.after.unit.name && otherArm(old) === otherArm(now);
    return isSameJob && isFedAlike(old, now, revision) ? ["DRIFT-04", "A condition", "was reversed"] : undefined;
  }
  const [dropped, added] = [atomsOnlyIn(old.formula, now.formula), atomsOnlyIn(now.formula, old.formula)];
  const [before, after] = [atomsOf(old.formula), atomsOf(now.formula)];
  if (dropped.length !== added.length || before.length !== after.length) return undefined;
  const isFlipped = (atom: Atom, at: number): boolean =>
    atom.key === after[at]?.key && atom.negated !== after[at]?.negated;
  const isChanged =
    dropped.length === 0
      ? old.effect === now.effect && before.filter(isFlipped).length === 1 && before.length > 1
      : dropped.every((atom) => added.some((other) => isSameTest(atom, other, old, revision)));
  return isChanged && isFedAlike(old, now, revision) ? ["DRIFT-04", "A comparison", "changed"] : undefined;
}

const withoutRadix = ({ tokens }: Atom): string =>
  tokens.includes("parseInt") ? tokens.join(" ").replaceAll(" , 10 )", " )") : tokens.join(" ");

/** Brackets for the order that operators have anyway, or the radix that `parseInt` takes anyway. */
const onlySpellsOut = (old: Atom, now: Atom): boolean =>
  old.tokens.length !== now.tokens.length &&
  (keyOf(old.tokens) === keyOf(now.tokens) || withoutRadix(old) === withoutRadix(now));

/** Whether two atoms compare the same thing, in another way or with another value. */
function isSameTest(old: Atom, now: Atom, check: Check, revision: Revision): boolean {
  const [one, other] = [old.comparison, now.comparison];
  if (!one || !other || isAboutPlatform(keyOf(old.tokens))) return false;
  if (onlySpellsOut(old, now)) return false;
  const isSameSides = one.left === other.left && one.right === other.right;
  // For a number that has no sign, `!= 0` and `> 0` are the same.
  const isZeroTest = [one, other].every(
    ({ right, relation, bound }) => right === "" && bound === (relation === "<" ? 1 : 0),
  );
  if (isSameSides)
    return !(isZeroTest && old.negated === now.negated && /^(rust|go)$/.test(revision.after.unit.source.language));
  if (one.left === other.left && isString(one.right) && isString(other.right))
    return isAboutAccess(one.left) && check.outcome !== "value";
  const isBound = one.relation === "<" && other.relation === "<";
  if (one.relation === "<" && swapsNamedBound(old, now, revision)) return true;
  return isBound && (fixesSetting(one, other, revision) || differByTerm(old, now) || differByFactor(old, now));
}

/** One named bound for another. Both names are in both versions, so it is no renaming. */
function swapsNamedBound(old: Atom, now: Atom, { before, after }: Revision): boolean {
  const swapped = [...surplus(old.tokens, now.tokens), ...surplus(now.tokens, old.tokens)];
  const isLasting = (name: string): boolean =>
    /^[A-Z][A-Z\d_]+$/.test(name) &&
    [before, after].every(({ unit }) => new RegExp(`\\b${name}\\b`).test(unit.source.text));
  return swapped.length === 2 && swapped.every(isLasting);
}

/** A number in place of `plan.limit`. A member of something from outside the function may be a constant of that value. */
function fixesSetting(old: Comparison, now: Comparison, { before }: Revision): boolean {
  const [kept, setting] = old.left === now.left ? [old.left, old.right] : [old.right, old.left];
  const [, owner] = /^([a-z]\w*)(?: \. (?![A-Z\d_]+$)\w+)+$/.exec(setting) ?? [];
  const isOwn = owner !== undefined && before.tokens.indexOf(owner) < before.tokens.indexOf("if");
  return isOwn && now.right === "" && kept === now.left;
}

/** `limit` and `limit * 2`. */
function differByFactor(old: Atom, now: Atom): boolean {
  const bare = ({ tokens }: Atom): string =>
    keyOf(tokens.filter((token, at) => tokens[at - 1] === "[" || !(isNumber(token) || /^([*/]|[<>]=?)$/.test(token))));
  return (
    Math.abs((old.comparison?.bound ?? 0) - (now.comparison?.bound ?? 0)) <= 1 &&
    bare(old) === bare(now) &&
    [...old.tokens, ...now.tokens].some((token) => isNumber(token) && token !== "0")
  );
}

/** `amount > paid - refunded` and `amount > paid`. */
function differByTerm(old: Atom, now: Atom): boolean {
  const [gone, came] = [surplus(old.tokens, now.tokens), surplus(now.tokens, old.tokens)];
  const operators = gone.filter((token) => !isName(token) && !/^[.()]$/.test(token));
  return came.length === 0 && /^[-+]$/.test(operators.join());
}
