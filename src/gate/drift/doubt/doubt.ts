import { type Check, isRuling } from "../checks.ts";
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
import { type Churn, churnOf, editsBeside, failsAnew, isRestructured } from "./upheaval.ts";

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
  if (concernsAccess(drift)) return false;
  return (
    isMisread(drift) ||
    mayHoldNoRule(drift, revision) ||
    isRestructured(drift, drifts, revision) ||
    editsBeside(revision, all) > neighboursAllowed(drift, revision) ||
    followsRewrite(drift, churnOf(revision, drifts), revision, all) ||
    followsInput(drift, revision, all) ||
    hasShifted(drift, revision, all)
  );
}

function neighboursAllowed(drift: Drift, revision: Revision): number {
  if (isFaint(drift, revision)) return 0;
  return drift.rule === "DRIFT-01" ? MOST_NEIGHBOURS : Infinity;
}

/** Whether enough else changed, in its function or beyond, to explain it. */
function followsRewrite(drift: Drift, { size, gone, came }: Churn, revision: Revision, all: Revisions): boolean {
  const { check, heir, rule } = drift;
  if (came >= SMALL_EDIT && gone >= Math.max(SMALL_EDIT, size * REWRITTEN_SHARE)) return true;
  // A branch that refuses nothing is as often a step of the work as a check, and follows the code round it.
  const subject = check ?? heir;
  const isBranch = subject !== undefined && !isRuling(subject, revision.after.unit.name);
  if (isBranch && all.size > LARGE_CHANGE) return true;
  if (rule === "DRIFT-04") return mayFollowEdits(drift, revision, gone + came + editsBeside(revision, all) > 0);
  if (!check || !isBranch) return false;
  const isEarlyExit =
    check.outcome === "refuses" ? rule !== "DRIFT-03" : rule === "DRIFT-01" && check.outcome === "leaves";
  return gone + came >= (isEarlyExit ? SMALL_EDIT : 1);
}

/** Whether what it tests now comes about in another way. */
function followsInput(drift: Drift, revision: Revision, all: Revisions): boolean {
  const { check, rule } = drift;
  if (!check) return false;
  return isFedAnew(drift, check, revision, all) || (rule !== "DRIFT-03" && followsCallee(check, revision, all));
}

/** Whether other code took the check over, or took away what it tested. */
function hasShifted(drift: Drift, revision: Revision, all: Revisions): boolean {
  const { check, heir, rule } = drift;
  if (rule === "DRIFT-04") return false;
  if (rule === "DRIFT-01" && (failsAnew(drift, revision) || isMadeElsewhere(drift, revision, all))) return true;
  if (rule !== "DRIFT-03" && isTouchedElsewhere(drift, revision, all)) return true;
  if (!check) return heir !== undefined && wasMadeElsewhere(heir, revision, all);
  return (rule !== "DRIFT-03" && testsRetiredMember(drift, check, revision)) || testsRetiredFlag(check, revision, all);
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
