import type { ChangedFile } from "../git/renames.ts";
import { LockDiff } from "../locks/commit/diff.ts";
import type { Trailer } from "../locks/commit/trailer.ts";
import { compareLocks } from "../locks/compare.ts";
import type { Lock } from "../locks/lock.ts";
import { markersIn } from "../locks/marker.ts";
import type { Change } from "./kinds.ts";

/** What one commit did to the locks in `files`. An edit beside a lock, or a reformatting, is no change to it. */
export function lockChanges(files: ChangedFile[], trailers: Trailer[]): Change[] {
  if (trailers.length === 0 && files.every(leavesLocksAlone)) return [];
  const diff = new LockDiff(files);
  const heirs = new Set<Lock | undefined>();
  const fates = diff.before.flatMap((lock): Change | [] => {
    const heir = diff.heirOf(lock);
    heirs.add(heir);
    const breach = diff.breachOf(lock);
    const why = trailers.find(({ id }) => id === lock.id)?.why;
    if (why !== undefined) return { ...about("unlocked", lock), detail: heir ? breach?.what : "removes the lock", why };
    if (!heir) return about("removed", lock);
    if (breach || heir.reason !== lock.reason) return { ...about("changed", heir), detail: breach?.what };
    return heir.file === lock.file ? [] : { ...about("moved", heir), from: lock.file };
  });
  return [...fates, ...diff.after.filter((lock) => !heirs.has(lock)).map((lock) => about("added", lock))];
}

function about(action: Change["action"], { id, file, line, reason }: Lock): Change {
  return { kind: "lock", action, file, line, id, reason };
}

/** True of most commits, and far quicker to tell than which locks there are. */
function leavesLocksAlone({ file, formerly, before = "", after = "" }: ChangedFile): boolean {
  const markers = (text: string): string =>
    [...markersIn(file, text)].map((at) => text.slice(at).split("\n", 1)).join("\n");
  return (
    file === formerly &&
    markers(before) === markers(after) &&
    compareLocks([{ file, before, after }]).breaches.length === 0
  );
}
