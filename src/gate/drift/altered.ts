import { surplus } from "../../core/surplus.ts";
import { type Check, VERDICT } from "./checks.ts";
import { changedComparison, lostStrictness } from "./compared.ts";
import { type Drift, offsetOf, quoted, type Verdict, within } from "./drift.ts";
import { loosening } from "./loosening.ts";
import { testedBy } from "./moves.ts";
import { agreeWhereReached, agreeWithContext } from "./reach.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { countsAlike, onlyMovesTie } from "./ties.ts";
import { keyOf, likeness } from "./tokens.ts";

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
    if ([agreeWhereReached, agreeWithContext].some((agree) => agree(old, best.now, revision))) return false;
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
