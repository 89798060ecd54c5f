import type { Breach, Lock } from "../lock.ts";
import type { LockDiff } from "./diff.ts";
import type { History } from "./history.ts";
import type { Approval, Trailer } from "./trailer.ts";

/** A person's word for one change to a lock. Without `commit`, it is a grant that has yet to be committed. */
export interface Unlock extends Trailer {
  commit?: string;
}

/** A breach, with the comparison that showed it. */
export interface Broken {
  breach: Breach;
  diff: LockDiff;
}

/** The locks that a change touched. */
export interface Judgement {
  broken: Broken[];
  unlocked: (Broken & { unlocks: Unlock[] })[];
}

/** A lock as it stood at one commit, and how it came to be so. */
export interface Version {
  commit: string;
  /** `undefined` once it is removed. */
  lock: Lock | undefined;
  /** The IDs by which a trailer may name it. */
  ids: string[];
  unlocks: Unlock[];
}

/**
 * Every version of a lock that trailers lead to from `starts`. A trailer approves the lock as its own commit leaves
 * it, and nothing later. Going from approval to approval, not from commit to commit, makes it no matter how the
 * history between them was merged, squashed or reordered.
 */
export function approvedVersions(history: History, starts: Version[], approvals: Approval[]): Version[] {
  const versions = [...starts];
  for (const approval of approvals) {
    // The latest first, so that the whole chain of approvals is listed.
    for (const version of versions.toReversed()) {
      const next = advance(history, version, approval);
      if (!next) continue;
      versions.push(next);
      break;
    }
  }
  return versions.slice(starts.length);
}

function advance(history: History, { commit, lock, ids, unlocks }: Version, approval: Approval): Version | undefined {
  if (!lock) return undefined;
  const trailer =
    approval.trailers.find(({ id }) => ids.includes(id)) ?? trailerByNewName(history, commit, lock, approval);
  if (!trailer) return undefined;
  const heir = history.diff(commit, approval.commit).heirOf(lock);
  return {
    commit: approval.commit,
    lock: heir,
    ids: [...ids, trailer.id, ...(heir ? [heir.id] : [])],
    unlocks: [...unlocks, { ...trailer, commit: approval.commit }],
  };
}

/** A lock that moved to another file, intact, has another ID by the time that it is unlocked. */
function trailerByNewName(history: History, since: string, lock: Lock, approval: Approval): Trailer | undefined {
  const { commit, parent, trailers } = approval;
  // One commit is cheap to read, and rules out nearly every approval.
  if (!parent || !history.diff(parent, commit).before.some(({ reason }) => reason === lock.reason)) return undefined;
  const meanwhile = history.diff(since, parent);
  if (meanwhile.breachOf(lock)?.decision === "deny") return undefined;
  const newId = meanwhile.heirOf(lock)?.id;
  return trailers.find(({ id }) => id === newId);
}

/** What has been done to a lock between one of its versions and `target`, if anything. */
export function brokenSince(history: History, { commit, lock }: Version, target: string): Broken | undefined {
  if (!lock) return undefined;
  const diff = history.diff(commit, target);
  const breach = diff.breachOf(lock);
  return breach && { breach, diff };
}
