import { findLocks } from "./find.ts";
import type { Comparison, Revision } from "./lock.ts";

export function compareLocks(revisions: Revision[]): Comparison {
  const breaches = revisions.flatMap(({ file, before, after }) => {
    const kept = findLocks(file, after ?? "");
    return findLocks(file, before ?? "")
      .filter((lock) => !kept.some(({ id }) => id === lock.id))
      .map((lock) => ({
        lock,
        decision: "deny" as const,
        what: "alters the locked code",
        vanished: after === undefined,
      }));
  });
  return { breaches, regenerated: [], unparsed: [] };
}
