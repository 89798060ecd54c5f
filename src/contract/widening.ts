import { oneLine } from "../core/text.ts";
import { type Contract, RISK_LEVELS } from "./contract.ts";
import { isExclusion, isInScope, samplesOf } from "./scope.ts";

/** How `next` asks less than `current`, as the end of a sentence that starts "This". Only a person may do that. */
export function widening(current: Contract, next: Contract): string | undefined {
  if (next.task !== current.task) return "replaces the open contract";
  const added = addedEntry(current, next);
  if (added !== undefined) return `widens the contract to ${oneLine(added, 80)}`;
  const dropped = current.require.find((command) => !next.require.includes(command));
  if (dropped !== undefined) return `drops the required command ${oneLine(dropped, 80)}`;
  const name = next.interfaces.find((one) => !current.interfaces.includes(one));
  if (name !== undefined) return `lets the task change the interface ${oneLine(name, 80)}`;
  if (RISK_LEVELS.indexOf(next.risk) < RISK_LEVELS.indexOf(current.risk)) return "lowers the contract's risk level";
  // The gate measures a change's size against their number.
  if (current.intended.length > 0 && (next.intended.length > current.intended.length || next.intended.length === 0))
    return "lets the task touch more files than it intended";
  return next.notes.startsWith(current.notes) ? undefined : "rewrites the contract's notes";
}

/** Globs cannot be compared as such, so paths that stand for them are tried against both contracts. */
function addedEntry(current: Contract, next: Contract): string | undefined {
  const excluded = current.allow.filter(isExclusion).flatMap((entry) => samplesOf(entry.slice(1)));
  const isGained = (file: string): boolean => isInScope(next, file) && !isInScope(current, file);
  const entry = [...next.allow, ...next.intended].find(
    (one) =>
      !isExclusion(one) &&
      samplesOf(one).some((sample) => isGained(sample) || excluded.some((tail) => isGained(`${sample}/${tail}`))),
  );
  return entry ?? (excluded.some(isGained) ? "files that it excludes" : undefined);
}
