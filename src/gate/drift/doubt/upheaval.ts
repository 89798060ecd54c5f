import { surplus } from "../../../core/surplus.ts";
import { type Check, VERDICT } from "../checks.ts";
import type { Drift } from "../drift.ts";
import { keysOf } from "../formula.ts";
import { subjectsOf, testedBy } from "../moves.ts";
import { depthOf, loopsAround } from "../nearby.ts";
import { contextOf } from "../reach.ts";
import type { Reading, Revision, Revisions } from "../revisions.ts";
import { isName, tokensOf } from "../tokens.ts";
import { sequelOf } from "./followers.ts";

// How much else changed in a finding's function and file.

/** Other branches that came or went. */
const MOST_BRANCHES = 2;
const FAILS = /^(throw|raise|Err|panic|unreachable|bail|(debug_)?assert(_eq|_ne)?)$/;

/** How many other functions of the file were edited. What is only added round them, such as an import, does not count. */
export const editsBeside = ({ after }: Revision, { edited }: Revisions): number =>
  edited.filter(
    (one) =>
      one.after !== after &&
      one.after.unit.source === after.unit.source &&
      (one.after.unit.name !== "" || surplus(one.before.tokens, one.after.tokens).length > 0),
  ).length;

/** The kinds of the loops that a check is in, how many branches, and what those test. */
const placeOf = ({ node }: Check, { checks }: Reading): string =>
  [depthOf(node), ...loopsAround(node).map((one) => one.kind()), ...keysOf(contextOf(node, checks)).sort()].join();

/** Whether the function's other decisions changed too: many of them, one about the same value, or the loop round it. */
export function isRestructured({ rule, check, heir }: Drift, drifts: Drift[], revision: Revision): boolean {
  const { before, after, lost, gained } = revision;
  const others = (checks: Check[]): Check[] =>
    checks.filter((one) => !one.setup && !drifts.some((drift) => drift.check === one || drift.heir === one));
  const [went, came] = [others(lost), others(gained)];
  const [fewer = 0, more = 0] = [went, came].map((side) => side.filter(({ outcome }) => outcome !== "value").length);
  const isInPlace = check && heir;
  if ((isInPlace ? Math.max(fewer, more) : fewer + more) > MOST_BRANCHES) return true;
  if (isInPlace && placeOf(check, before) !== placeOf(heir, after)) return true;
  // A new refusal may stand for a guard, or for the answer that a predicate ended with.
  if ((rule === "DRIFT-01" || check?.effect === VERDICT) && came.some(({ outcome }) => outcome === "refuses"))
    return true;
  if (check && !heir && came.some((other) => other.isGuard && sequelOf(other) === sequelOf(check))) return true;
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
export function failsAnew(drift: Drift, { before, after }: Revision): boolean {
  if (drift.after !== "") return false;
  const rest = surplus(before.tokens, tokensOf(drift.before, after.unit.source.language));
  return surplus(after.tokens, rest).some((token) => FAILS.test(token));
}

/** The names that a function had, lost and gained, besides those of its findings. */
export interface Churn {
  size: number;
  gone: number;
  came: number;
}

export function churnOf({ before, after }: Revision, drifts: Drift[]): Churn {
  const quoted = (side: "before" | "after"): string[] =>
    drifts.flatMap((drift) => tokensOf(drift[side], after.unit.source.language));
  const old = surplus(before.tokens, quoted("before")).filter(isName);
  const now = surplus(after.tokens, quoted("after")).filter(isName);
  return { size: old.length, gone: surplus(old, now).length, came: surplus(now, old).length };
}
