import { type Check, isRuling, VERDICT } from "../checks.ts";
import type { Drift } from "../drift.ts";
import { atomsOnlyIn, isEquivalent, keysOf, not } from "../formula.ts";
import { isFedAnew } from "../inputs.ts";
import { guardsAccess, subjectsOf, testedBy } from "../moves.ts";
import { depthOf, hasError, loopsAround, nextStatement } from "../nearby.ts";
import type { Reading, Revision, Revisions } from "../revisions.ts";
import { isName, isNumber, keyOf, surplus, tokensOf } from "../tokens.ts";
import { isAboutAccess, isAboutPrivilege, isGateName } from "../words.ts";
import { mayHoldNoRule } from "./needless.ts";
import { followsCallee, isMadeElsewhere, testsRetiredFlag, testsRetiredMember, wasMadeElsewhere } from "./shifts.ts";
import { isTouchedElsewhere } from "./touched.ts";

// A warning needs an edit that stands alone: the logic round it is as it was, and no other function took a part in it.

/** In names that came or went, besides those of the findings. */
const SMALL_EDIT = 8;
/** Of the names that a function had. */
const REWRITTEN_SHARE = 0.25;
/** Other branches that came or went. */
const MOST_BRANCHES = 2;
/** Other functions of its file that were edited, any of which may have made a guard needless. */
const MOST_NEIGHBOURS = 2;
const FAILS = /^(throw|raise|panic|unreachable|bail|(debug_)?assert(_eq|_ne)?)$/;

/** `drifts` are all that were found in `revision`. */
export function isDoubtful(drift: Drift, drifts: Drift[], revision: Revision, all: Revisions): boolean {
  const { check, heir, rule } = drift;
  if (concernsAccess(drift)) return false;
  if (isRestructured(drift, drifts, revision) || mayHoldNoRule(drift, revision) || isMisread(drift)) return true;
  if (editsBeside(revision, all) > (isFaint(drift, revision) ? 0 : rule === "DRIFT-01" ? MOST_NEIGHBOURS : Infinity))
    return true;
  const { size, gone, came } = churnOf(revision, drifts);
  if (came >= SMALL_EDIT && gone >= Math.max(SMALL_EDIT, size * REWRITTEN_SHARE)) return true;
  if (check && (isFedAnew(drift, check, revision, all) || (rule !== "DRIFT-03" && followsCallee(check, revision, all))))
    return true;
  // Along with other edits, `==` for `===` is most often a habit, between values of one type.
  if (rule === "DRIFT-04")
    return (
      isPeeled(drift) ||
      followsIndex(drift, revision) ||
      (isOnlyLooser(drift) && revision.before.tokens.length !== revision.after.tokens.length)
    );
  if (rule === "DRIFT-01" && (failsAnew(drift, revision) || isMadeElsewhere(drift, revision, all))) return true;
  if (check && rule !== "DRIFT-03" && testsRetiredMember(drift, check, revision)) return true;
  if (rule !== "DRIFT-03" && isTouchedElsewhere(drift, revision, all)) return true;
  if (!check) return heir !== undefined && wasMadeElsewhere(heir, revision, all);
  // A branch that refuses nothing is as often a step of the work as a check, and follows the code round it.
  const isBranch = !isRuling(check, revision.after.unit.name);
  const isEarlyExit =
    check.outcome === "refuses" ? rule !== "DRIFT-03" : rule === "DRIFT-01" && check.outcome === "leaves";
  return (isBranch && gone + came >= (isEarlyExit ? SMALL_EDIT : 1)) || testsRetiredFlag(check, revision, all);
}

/** How many other functions of the file were edited. What is only added round them, such as an import, does not count. */
const editsBeside = ({ after }: Revision, { edited }: Revisions): number =>
  edited.filter(
    (one) =>
      one.after !== after &&
      one.after.unit.source === after.unit.source &&
      (one.after.unit.name !== "" || surplus(one.before.tokens, one.after.tokens).length > 0),
  ).length;

/** A template, or syntax that the grammar lacks. */
const isMisread = ({ heir, check }: Drift): boolean => [check, heir].some((one) => one && hasError(one.node));

/** Neither a refusal in so many words nor a bound. Such findings are right only when nothing else explains them. */
function isFaint({ rule, check, heir, gate }: Drift, { after }: Revision): boolean {
  if (!check) return gate !== undefined || heir !== undefined;
  if (isRuling(check, after.unit.name)) return false;
  return rule !== "DRIFT-04" || (heir !== undefined && isEquivalent(check.formula, not(heir.formula)));
}

/** Too much is at stake here to lower the voice. */
function concernsAccess({ rule, check, heir, gate, before, after }: Drift): boolean {
  if (gate) return isGateName(gate);
  if (rule === "DRIFT-03" && (!heir || isAboutPrivilege(check ? after : keyOf(testedBy(heir))))) return true;
  return check ? guardsAccess(check) : isAboutAccess(before);
}

/** Whether the function's other decisions changed too: many of them, one about the same value, or the loop round it. */
function isRestructured({ rule, check, heir }: Drift, drifts: Drift[], { lost, gained }: Revision): boolean {
  const others = (checks: Check[]): Check[] =>
    checks.filter((one) => !one.setup && !drifts.some((drift) => drift.check === one || drift.heir === one));
  const [went, came] = [others(lost), others(gained)];
  const [fewer = 0, more = 0] = [went, came].map((side) => side.filter(({ outcome }) => outcome !== "value").length);
  const isInPlace = check && heir;
  if ((isInPlace ? Math.max(fewer, more) : fewer + more) > MOST_BRANCHES) return true;
  if (isInPlace && placeOf(check) !== placeOf(heir)) return true;
  // A new refusal may stand for a guard, or for the answer that a predicate ended with.
  if ((rule === "DRIFT-01" || check?.effect === VERDICT) && came.some(({ outcome }) => outcome === "refuses"))
    return true;
  const own = check ?? heir;
  if (!own) return false;
  const [keys, subjects] = [keysOf(own.formula), subjectsOf(testedBy(own))];
  return [...went, ...came].some((other) =>
    other.isGuard
      ? subjectsOf(testedBy(other)).some((one) => subjects.includes(one))
      : keysOf(other.formula).some((key) => keys.includes(key)),
  );
}

/** Whether the function has a new way to fail, such as an arm of a `match`, which may be the check in other words. */
function failsAnew(drift: Drift, { before, after }: Revision): boolean {
  if (drift.after !== "") return false;
  const rest = surplus(before.tokens, tokensOf(drift.before, after.unit.source.language));
  return surplus(after.tokens, rest).some((token) => FAILS.test(token));
}

/** The kinds of the loops that a check is in, and how many branches. */
const placeOf = ({ node }: Check): string => [depthOf(node), ...loopsAround(node).map((one) => one.kind())].join();

const isOnlyLooser = ({ check, heir }: Drift): boolean =>
  check !== undefined && heir !== undefined && isEquivalent(check.formula, heir.formula);

/** A loop that runs one time more or less may have taken in the step after it, or given one up. */
function isPeeled({ check, heir }: Drift): boolean {
  if (check?.outcome !== "repeats" || !heir) return false;
  const [[old], [now]] = [atomsOnlyIn(check.formula, heir.formula), atomsOnlyIn(heir.formula, check.formula)];
  const sequel = ({ node }: Check): string =>
    nextStatement(node.kind() === "for_clause" ? (node.parent() ?? node) : node)
      ?.text()
      .replace(/\s/g, "") ?? "";
  return (
    Math.abs((old?.comparison?.bound ?? 0) - (now?.comparison?.bound ?? 0)) === 1 && sequel(check) !== sequel(heir)
  );
}

/** A test of a list's length follows the places at which the list is read. */
function followsIndex({ check }: Drift, { before, after }: Revision): boolean {
  const [, list] = /(\w+) \. length\b/.exec(check ? keyOf(testedBy(check)) : "") ?? [];
  const places = ({ tokens }: Reading): string =>
    tokens.filter((token, at) => isNumber(token) && tokens[at - 1] === "[" && tokens[at - 2] === list).join();
  return list !== undefined && places(before) !== places(after);
}

function churnOf({ before, after }: Revision, drifts: Drift[]): { size: number; gone: number; came: number } {
  const quoted = (side: "before" | "after"): string[] =>
    drifts.flatMap((drift) => tokensOf(drift[side], after.unit.source.language));
  const old = surplus(before.tokens, quoted("before")).filter(isName);
  const now = surplus(after.tokens, quoted("after")).filter(isName);
  return { size: old.length, gone: surplus(old, now).length, came: surplus(now, old).length };
}
