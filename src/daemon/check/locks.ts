import path from "node:path";
import { breachReport, locksToInspect, unsoundLocks } from "../../check/lock-findings.ts";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import type { ChangedFile } from "../../git/renames.ts";
import type { GuardContext } from "../../guards/context.ts";
import { isUnparsable } from "../../guards/skip.ts";
import type { Broken } from "../../locks/commit/approved.ts";
import { LockDiff } from "../../locks/commit/diff.ts";
import { approvalsIn } from "../../locks/commit/trailer.ts";
import { compareLocks } from "../../locks/compare.ts";
import { findLocks } from "../../locks/find.ts";
import { backingGrant } from "../../locks/grants.ts";
import { refsStamp } from "../../watch/git-state.ts";
import type { Marked } from "../reports.ts";
import type { Change } from "./in-git.ts";
import type { Memory } from "./memory.ts";

/** The locks that `changes` break without a person's leave. It reads grants, and records no use of them. */
export function lockFindings(changes: Change[], { project, config }: GuardContext, memory: Memory): Marked[] {
  const diff = new LockDiff(changes);
  const ofCommitted = brokenIn(project, diff).filter((broken) => !hasTrailer(project, broken));
  const broken = [...ofCommitted, ...brokenUncommitted(project, diff, memory)];
  const breaches = broken.flatMap((one) => {
    const { id } = one.breach.lock;
    const way = wayToApprove(project, one, ofCommitted.includes(one));
    const fix = `An agent must restore the code or ask the user. To approve it as a person, ${way}`;
    return breachReport(one, [config], fix).flatMap(({ findings }) => findings.map((all) => ({ ...all, mark: id })));
  });
  return [...breaches, ...unsoundLocks(locksToInspect(diff), [config]).map((finding) => ({ ...finding, mark: "" }))];
}

function wayToApprove({ repository }: Project, { breach: { lock }, diff }: Broken, wasCommitted: boolean): string {
  const isAtHead = repository && wasCommitted && !(diff.changeOf(lock) as Change | undefined)?.pinned;
  return isAtHead ? `run: vibelock unlock ${lock.id}` : "run: vibelock stop && vibelock start --fresh";
}

function brokenIn(project: Project, diff: LockDiff): Broken[] {
  return diff.breaches
    .filter(({ lock }) => {
      const names = [lock, ...[diff.heirOf(lock) ?? []].flat()];
      return !names.some((name) => backingGrant(project, name, diff.changeOf(lock)?.after));
    })
    .map((breach) => ({ breach, diff }));
}

/** A trailer approves the lock as it was committed, and nothing later. */
function hasTrailer({ root }: Project, { breach: { lock }, diff }: Broken): boolean {
  const { pinned, file = lock.file, after }: Partial<Change> = diff.changeOf(lock) ?? {};
  if (!pinned) return false;
  const approvals = attempt(() => approvalsIn(root, [`${pinned.pin.from}..HEAD`])) ?? [];
  const ids = [lock.id, diff.heirOf(lock)?.id];
  if (!approvals.some(({ trailers }) => trailers.some(({ id }) => ids.includes(id)))) return false;
  return !compareLocks([{ file, before: pinned.atHead, after }]).breaches.some(
    (one) => one.lock.reason === lock.reason,
  );
}

/** Git has no copy of a lock that was added since the last commit, so the watcher keeps one. */
function brokenUncommitted(project: Project, diff: LockDiff, memory: Memory): Broken[] {
  const changes = new Map<string, Change>(diff.changes.map((change) => [change.file, change]));
  const textOf = (file: string) => changes.get(file)?.after ?? attempt(() => readText(path.join(project.root, file)));
  // A stash or a switch of branch takes a lock away without breaking it.
  const hasMoved = memory.refs !== refsStamp(project);
  const intact = new Map(memory.intact.filter(([file]) => !hasMoved || changes.has(file)));
  const committed = new Set(diff.before.map(({ reason }) => reason));
  const holders = new Set(
    diff.after.filter((lock) => !committed.has(lock.reason) && !lock.dangling).map(({ file }) => file),
  );
  const revisions = [...new Set([...intact.keys(), ...holders])].map(
    (file): ChangedFile => ({ file, formerly: file, before: intact.get(file), after: textOf(file) }),
  );
  const isNewLock = ({ breach: { lock } }: Broken): boolean => {
    const atBase = changes.has(lock.file) ? diff.before : findLocks(lock.file, textOf(lock.file) ?? "");
    return !lock.dangling && lock.reason !== "" && !atBase.some(({ reason }) => reason === lock.reason);
  };
  const broken = brokenIn(project, new LockDiff(revisions)).filter(isNewLock);
  memory.intact = revisions.flatMap(({ file, before, after = "" }): Memory["intact"] => {
    const isKept = broken.some(({ breach }) => breach.lock.file === file) || attempt(() => isUnparsable(file, after));
    const text = isKept ? before : holders.has(file) ? after : undefined;
    return text === undefined ? [] : [[file, text]];
  });
  return broken;
}
