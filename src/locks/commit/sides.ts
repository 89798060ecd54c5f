import path from "node:path";
import { readText } from "../../core/files.ts";
import { INDEX } from "../../git/changes.ts";
import { mergeBase } from "../../git/history.ts";
import type { Repository } from "../../git/repository.ts";
import type { Lock } from "../lock.ts";
import type { History } from "./history.ts";
import { type Approval, approvalsIn } from "./trailer.ts";

/** The commits that one of git's files, such as `MERGE_HEAD`, names while an operation is under way. */
export function commitsIn({ gitDir }: Repository, name: string): string[] {
  return readText(path.join(gitDir, name))?.match(/^[0-9a-f]{40,}/gm) ?? [];
}

/** The approvals among the commits that those files name. */
export function approvalsAt(repository: Repository, ...names: string[]): Approval[] {
  const commits = names.flatMap((name) => commitsIn(repository, name));
  return commits.length > 0 ? approvalsIn(repository.root, ["--no-walk", ...commits]) : [];
}

/** Whether a merge has the other parent's version of `lock`, which is as it stands in `parent`. */
export function keepsOtherSide(history: History, lock: Lock, parent: string, other: string): boolean {
  const theirs = history.diff(parent, other).heirOf(lock);
  if (theirs) return !history.diff(other, INDEX).breachOf(theirs);
  // The other side has no such lock. It may have removed it, but never having had it is no version to keep.
  const base = mergeBase(history.repository.root, parent, other);
  return base !== undefined && history.diff(parent, base).heirOf(lock) !== undefined;
}

/** Whether the index does to `lock` just what the approved commit that is being picked, or reverted, does. */
export function replaysApproval(history: History, lock: Lock, head: string): boolean {
  const replays = (from: string, to: string): boolean => {
    const original = history.diff(head, from).heirOf(lock);
    const replayed = history.diff(from, to);
    if (!original || !replayed.breachOf(original)) return false;
    const outcome = replayed.heirOf(original);
    return !outcome || !history.diff(to, INDEX).breachOf(outcome);
  };
  const { repository } = history;
  return (
    approvalsAt(repository, "CHERRY_PICK_HEAD", "REBASE_HEAD").some(
      ({ commit, parent }) => parent && replays(parent, commit),
    ) || approvalsAt(repository, "REVERT_HEAD").some(({ commit, parent }) => parent && replays(commit, parent))
  );
}
