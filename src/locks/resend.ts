import { applyPatch, structuredPatch } from "diff";
import { COPY_LIMIT } from "../core/limits.ts";
import { oneLine } from "../core/text.ts";
import { compareSteps, type Step } from "./judge.ts";
import type { Breach } from "./lock.ts";

/** Each is judged on its own, at the cost of a parse. */
const MOST_HUNKS = 12;
const DIFF_LIMITS = { context: 0, maxEditLength: 2000 };

/** Says which parts of a refused change would pass on their own. Empty when none would. */
export function resendAdvice(steps: Step[], breaches: Breach[]): string {
  const parts = steps.flatMap((step) => {
    const own = breaches.filter(({ lock }) => lock.file === step.file);
    return own.length === 0 ? `all of ${step.file}` : harmlessParts(step, own);
  });
  return parts.length === 0 ? "" : `The rest may be sent again on its own: ${oneLine(parts.join("; "), 250)}.`;
}

function harmlessParts(step: Step, breaches: Breach[]): string[] {
  const { file, before, after } = step;
  if (before === undefined || after === undefined || Math.max(before.length, after.length) > COPY_LIMIT) return [];
  const patch = structuredPatch(file, file, before, after, "", "", DIFF_LIMITS);
  const locked = breaches.map(({ lock }) => span(lock.line, lock.endLine)).join(", ");
  const outside = `the changes to ${file} that do not touch or steer round ${locked}`;
  if (!patch || patch.hunks.length > MOST_HUNKS) return [outside];

  const passing = patch.hunks.filter((hunk) => {
    const alone = patch.hunks.length > 1 && applyPatch(before, { ...patch, hunks: [hunk] });
    if (alone === false) return false;
    const { breaches: broken, unparsed } = compareSteps([{ ...step, after: alone }]);
    return broken.length + unparsed.length === 0;
  });
  const straddles = patch.hunks.some(({ oldStart, oldLines }) =>
    breaches.some(({ lock }) => {
      const oldEnd = oldStart + oldLines - 1;
      return oldStart <= lock.endLine && oldEnd >= lock.line && (oldStart < lock.line || oldEnd > lock.endLine);
    }),
  );
  if (straddles) return [outside];
  const places = passing.map(({ oldStart, oldLines }) => span(oldStart, oldStart + oldLines - 1));
  return places.length === 0 ? [] : [`the changes to ${file} at ${places.join(", ")}`];
}

const span = (first: number, last: number): string => (last > first ? `lines ${first}-${last}` : `line ${first}`);
