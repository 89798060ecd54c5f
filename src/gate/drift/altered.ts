import { type Check, VERDICT } from "./checks.ts";
import { type Drift, offsetOf, quoted, type Verdict, within } from "./drift.ts";
import { type Atom, atomsOf, atomsOnlyIn, isEquivalent, not } from "./formula.ts";
import { isFedAlike } from "./inputs.ts";
import { loosening } from "./loosening.ts";
import { testedBy } from "./moves.ts";
import { agreeWhereReached } from "./reach.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { countsAlike, onlyMovesTie } from "./ties.ts";
import { isName, isNumber, isString, keyOf, likeness, surplus } from "./tokens.ts";
import { isAboutAccess, isAboutPlatform } from "./words.ts";

/** Checks that have no counterpart on the other side. */
export type Unpaired = Pick<Revision, "lost" | "gained">;

const LEAST_LIKENESS = 0.75;
/** Kinships that differ by less are a tie. */
const CLOSE = 0.15;

/** Checks whose condition changed, and the checks that have no new form at all. */
export function alteredChecks(revision: Revision, all: Revisions): { drifts: Drift[]; unpaired: Unpaired } {
  const { unit } = revision.after;
  const free = new Set(revision.gained);
  const drifts: Drift[] = [];
  const report = (old: Check, now: Check, [rule, subject, predicate]: Verdict): void => {
    const message = `${subject}${within(unit)} ${predicate}.`;
    // A constant that moved to another file may be all that differs.
    const { before, after } = revision;
    const retuned = [...new Set(testedBy(old))].filter((name) => {
      const [from, to] = [before.constant(name), after.constant(name)];
      return quoted(old) === quoted(now) && from !== undefined && to !== undefined && from !== to;
    });
    const shown = (check: Check, { constant }: Reading): string =>
      [...retuned.map((name) => `${name} = ${constant(name)}`), quoted(check)].join(" … ");
    drifts.push({
      rule,
      source: unit.source,
      offset: offsetOf(now.node),
      message,
      before: shown(old, before),
      after: shown(now, after),
      check: old,
      heir: now,
    });
  };
  const lost = revision.lost.filter((old) => {
    const [best, next] = [...free].map((now) => ({ now, score: kinship(old, now) })).sort((a, b) => b.score - a.score);
    if (!best?.score) return true;
    free.delete(best.now);
    // Among look-alike branches, only the same body shows which became which.
    const hasRival =
      (next?.score ?? 0) > best.score - CLOSE ||
      revision.lost.some((other) => other !== old && kinship(other, best.now) > best.score - CLOSE);
    if ((hasRival && old.effect !== best.now.effect) || isReshaped(old, best.now, revision)) return false;
    if (agreeWhereReached(old, best.now, revision.after.checks)) return false;
    if ([onlyMovesTie, countsAlike].some((isSame) => isSame(old, best.now, unit.source.language))) return false;
    const verdict = changedComparison(old, best.now, revision) ?? loosening(old, best.now, revision, all);
    if (verdict) report(old, best.now, verdict);
    return false;
  });
  for (const [old, now] of revision.kept)
    if (lostStrictness(old, now)) report(old, now, ["DRIFT-04", "A comparison", "is no longer strict"]);
  return { drifts, unpaired: { lost, gained: [...free] } };
}

/** Above 0 if `now` may be what `old` became. */
function kinship(old: Check, now: Check): number {
  const effect = old.effect === now.effect ? 1 : likeness(old.effect.split(" "), now.effect.split(" "));
  const tested = likeness(testedBy(old), testedBy(now));
  const isSameKind = old.outcome === now.outcome && keyOf(old.setup ?? []) === keyOf(now.setup ?? []);
  if (!isSameKind || (tested === 0 && typeof now.formula !== "boolean")) return 0;
  return effect >= LEAST_LIKENESS ||
    (tested >= 0.5 && (old.outcome === "refuses" || (effect >= 0.5 && old.outcome !== "value")))
    ? effect + tested
    : 0;
}

/** A predicate that is made of early returns ends in a constant, and which one says nothing by itself. */
function isReshaped(old: Check, now: Check, { before, after, gained }: Revision): boolean {
  if (old.effect !== VERDICT) return false;
  const hasNewExit = gained.length > 1 || surplus(after.tokens, before.tokens).includes("return");
  if (typeof old.formula !== "boolean") return typeof now.formula === "boolean" && hasNewExit;
  return before.tokens.filter((token, at) => token !== after.tokens[at]).length > 1;
}

function lostStrictness(old: Check, now: Check): boolean {
  const operators = (check: Check) =>
    atomsOf(check.formula).filter(({ comparison, tokens }) => comparison && !tokens.includes("typeof"));
  return operators(old).some(
    ({ key, comparison }) =>
      comparison?.operator.length === 3 &&
      operators(now).some((one) => one.key === key && /^[=!]=$/.test(one.comparison?.operator ?? "")),
  );
}

const otherArm = ({ node }: Check): string => node.field("alternative")?.text().replace(/\s/g, "") ?? "";

function changedComparison(old: Check, now: Check, revision: Revision): Verdict | undefined {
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

/** Whether two atoms compare the same thing, in another way or with another value. */
function isSameTest(old: Atom, now: Atom, check: Check, { before, after }: Revision): boolean {
  const [one, other] = [old.comparison, now.comparison];
  if (!one || !other || isAboutPlatform(keyOf(old.tokens))) return false;
  const isSameSides = one.left === other.left && one.right === other.right;
  // For a number that has no sign, `!= 0` and `> 0` are the same.
  const isZeroTest = [one, other].every(
    ({ right, relation, bound }) => right === "" && bound === (relation === "<" ? 1 : 0),
  );
  if (isSameSides)
    return !(isZeroTest && old.negated === now.negated && /^(rust|go)$/.test(after.unit.source.language));
  if (one.left === other.left && isString(one.right) && isString(other.right))
    return isAboutAccess(one.left) && check.outcome !== "value";
  // One named bound for another. Both names are in both versions, so it is no renaming.
  const swapped = [...surplus(old.tokens, now.tokens), ...surplus(now.tokens, old.tokens)];
  const isLasting = (name: string): boolean =>
    /^[A-Z][A-Z\d_]+$/.test(name) &&
    [before, after].every(({ unit }) => new RegExp(`\\b${name}\\b`).test(unit.source.text));
  if (one.relation === "<" && swapped.length === 2 && swapped.every(isLasting)) return true;
  // A number in place of a setting. A name in capitals may be a constant of that value.
  const [kept, setting = ""] = one.left === other.left ? [one.left, one.right] : [one.right, one.left];
  if (one.relation === "<" && other.relation === "<" && other.right === "" && kept === other.left && setting !== "")
    return (
      /^[a-z]\w*( \. (?![A-Z\d_]+$)\w+)+$/.test(setting) &&
      before.tokens.indexOf(setting.split(" ")[0] ?? "") < before.tokens.indexOf("if")
    );
  if (one.relation === "<" && other.relation === "<" && differByTerm(old, now)) return true;
  // A factor: `limit` became `limit * 2`.
  const bare = ({ tokens }: Atom): string =>
    keyOf(tokens.filter((token) => !isNumber(token) && !/^([*/]|[<>]=?)$/.test(token)));
  return (
    one.relation === "<" &&
    other.relation === "<" &&
    Math.abs(one.bound - other.bound) <= 1 &&
    bare(old) === bare(now) &&
    [...old.tokens, ...now.tokens].some(isNumber)
  );
}

/** `amount > paid - refunded` and `amount > paid`. */
function differByTerm(old: Atom, now: Atom): boolean {
  const [gone, came] = [surplus(old.tokens, now.tokens), surplus(now.tokens, old.tokens)];
  const operators = gone.filter((token) => !isName(token) && !/^[.()]$/.test(token));
  return came.length === 0 && /^[-+]$/.test(operators.join());
}
