import { hasConflict } from "../core/text.ts";
import { compareLocks } from "./compare.ts";
import { findLocks } from "./find.ts";
import type { Breach, Revision } from "./lock.ts";

const MARKER = /^(?:<{7}|\|{7}|={7}|>{7})(?=\s|$)/;

/** The file as each side of its conflicts would have it; without conflicts, the file itself. */
function sidesOf(text: string | undefined): (string | undefined)[] {
  if (text === undefined || !hasConflict(text)) return [text];
  const ours: string[] = [];
  const theirs: string[] = [];
  let section = ">";
  for (const line of text.split("\n")) {
    const marker = MARKER.exec(line)?.[0][0];
    if (marker && (marker === "<" || section !== ">")) {
      section = marker;
      continue;
    }
    if (section === ">" || section === "<") ours.push(line);
    if (section === ">" || section === "=") theirs.push(line);
  }
  return [ours.join("\n"), theirs.join("\n")];
}

/** A resolution, whole or in part, must keep each lock as one side or the other has it. */
export function conflictBreaches({ file, before, after }: Revision): Breach[] {
  const sides = sidesOf(before).map((text) => ({ text, locks: findLocks(file, text ?? "") }));
  const mostLocks = Math.max(...sides.map(({ locks }) => locks.length));
  return sidesOf(after).flatMap((result) => {
    const judged = sides.map((side) => ({ ...side, ...compareLocks([{ file, before: side.text, after: result }]) }));
    // Taking one side whole is right even where the other has reworded a reason.
    if (judged.some(({ breaches, locks }) => breaches.length === 0 && locks.length === mostLocks)) return [];
    const kept = judged.flatMap(({ locks, breaches }) =>
      locks.filter(({ id }) => !breaches.some(({ lock }) => lock.id === id)),
    );
    const keptBySide = ({ lock }: Breach, own: typeof kept): boolean =>
      kept.some((other) => other.reason === lock.reason && !own.includes(other) && !isIntactIn(own, other.id, lock.id));
    return judged.flatMap(({ breaches, locks }) => breaches.filter((breach) => !keptBySide(breach, locks)));
  });
}

/** Whether a kept lock is merely another of this side's locks that gives the same reason. */
function isIntactIn(own: { id: string }[], keptId: string, brokenId: string): boolean {
  return keptId !== brokenId && own.some(({ id }) => id === keptId);
}
