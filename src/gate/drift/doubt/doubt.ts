import type { Check } from "../checks.ts";
import { isRuling } from "../checks.ts";
import { type Drift, lostAtoms } from "../drift.ts";
import { type Atom, atomsOf, atomsOnlyIn, isEquivalent, not } from "../formula.ts";
import { isFedAnew } from "../inputs.ts";
import { guardsAccess, isWaiver } from "../moves.ts";
import { hasError } from "../nearby.ts";
import type { Revision, Revisions } from "../revisions.ts";
import { keyOf } from "../tokens.ts";
import { isAboutAccess, isAboutPrivilege, isGateName } from "../words.ts";
import { mayFollowEdits } from "./followers.ts";
import { mayHoldNoRule, testsShape, testsType } from "./needless.ts";
import { followsCallee, isMadeElsewhere, testsRetiredFlag, testsRetiredMember, wasMadeElsewhere } from "./shifts.ts";
import { isTouchedElsewhere } from "./touched.ts";
import { churnOf, editsBeside, failsAnew, isRestructured } from "./upheaval.ts";

// A warning needs an edit that stands alone: the logic round it is as it was, and no other function took a part in it.

/** In names that came or went, besides those of the findings. */
const SMALL_EDIT = 8;
/** In the whole change. Beyond it, a branch follows other code as often as not. */
const LARGE_CHANGE = 200;
/** Of the names that a function had. */
const REWRITTEN_SHARE = 0.25;
/** Other functions of its file that were edited, any of which may have made a guard needless. */
const MOST_NEIGHBOURS = 2;

/** `drifts` are all that were found in `revision`. */
export function isDoubtful(drift: Drift, drifts: Drift[], revision: Revision, all: Revisions): boolean {
  const { check, heir, rule } = drift;
  if (concernsAccess(drift)) return false;
  if (isRestructured(drift, drifts, revision) || mayHoldNoRule(drift, revision) || isMisread(drift)) return true;
  if (editsBeside(revision, all) > (isFaint(drift, revision) ? 0 : rule === "DRIFT-01" ? MOST_NEIGHBOURS : Infinity))
    return true;
  const subject = check ?? heir;
  const isBranch = subject !== undefined && !isRuling(subject, revision.after.unit.name);
  if (isBranch && all.size > LARGE_CHANGE) return true;
  const { size, gone, came } = churnOf(revision, drifts);
  if (came >= SMALL_EDIT && gone >= Math.max(SMALL_EDIT, size * REWRITTEN_SHARE)) return true;
  if (check && (isFedAnew(drift, check, revision, all) || (rule !== "DRIFT-03" && followsCallee(check, revision, all))))
    return true;
  if (rule === "DRIFT-04") return mayFollowEdits(drift, revision, gone + came + editsBeside(revision, all) > 0);
  if (rule === "DRIFT-01" && (failsAnew(drift, revision) || isMadeElsewhere(drift, revision, all))) return true;
  if (check && rule !== "DRIFT-03" && testsRetiredMember(drift, check, revision)) return true;
  if (rule !== "DRIFT-03" && isTouchedElsewhere(drift, revision, all)) return true;
  if (!check) return heir !== undefined && wasMadeElsewhere(heir, revision, all);
  // A branch that refuses nothing is as often a step of the work as a check, and follows the code round it.
  const isEarlyExit =
    check.outcome === "refuses" ? rule !== "DRIFT-03" : rule === "DRIFT-01" && check.outcome === "leaves";
  return (isBranch && gone + came >= (isEarlyExit ? SMALL_EDIT : 1)) || testsRetiredFlag(check, revision, all);
}

/** A template, or syntax that the grammar lacks. */
const isMisread = ({ heir, check }: Drift): boolean => [check, heir].some((one) => one && hasError(one.node));

const onlyLost = (drift: Drift, isOfKind: (atom: Atom) => boolean): boolean =>
  drift.rule !== "DRIFT-04" && lostAtoms(drift).length > 0 && lostAtoms(drift).every(isOfKind);

/** Neither a bound nor a refusal of more than a value's shape. Such findings are right only when nothing else explains them. */
function isFaint(drift: Drift, { after }: Revision): boolean {
  const { rule, check, heir, gate } = drift;
  if (!check) return gate !== undefined || heir !== undefined;
  if (isRuling(check, after.unit.name)) return onlyLost(drift, testsShape);
  return rule !== "DRIFT-04" || (heir !== undefined && isEquivalent(check.formula, not(heir.formula)));
}

/** Too much is at stake here to lower the voice. */
function concernsAccess(drift: Drift): boolean {
  const { rule, check, heir, gate, before } = drift;
  if (gate) return isGateName(gate);
  if (rule === "DRIFT-03" && (!heir || exemptsByPrivilege(check, heir))) return true;
  if (check) return guardsAccess(check) && !onlyLost(drift, testsType);
  // A new exit that lets nobody in passes over the work as well as the check.
  return isAboutAccess(before) && heir?.outcome !== "answers" && heir?.outcome !== "leaves";
}

function exemptsByPrivilege(check: Check | undefined, heir: Check): boolean {
  const added = (check ? atomsOnlyIn(heir.formula, check.formula) : atomsOf(heir.formula)).flatMap(
    ({ tokens }) => tokens,
  );
  return check?.outcome === "leaves" ? isWaiver(added) : isAboutPrivilege(keyOf(added));
}
