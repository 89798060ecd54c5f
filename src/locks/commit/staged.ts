import type { Project } from "../../config/project.ts";
import { oneLine } from "../../core/text.ts";
import { INDEX } from "../../git/changes.ts";
import { emptyTree, resolveCommit } from "../../git/history.ts";
import type { Repository } from "../../git/repository.ts";
import { findLocks } from "../find.ts";
import { backingGrant } from "../grants.ts";
import type { Lock } from "../lock.ts";
import { approvedVersions, type Broken, brokenSince, type Judgement, type Unlock } from "./approved.ts";
import type { History } from "./history.ts";
import { commitsIn, keepsOtherSide, replaysApproval } from "./sides.ts";
import { type Approval, approvalsIn } from "./trailer.ts";

/** What the next commit follows: `HEAD`, then whatever is being merged in. */
export function parentsOfNextCommit(repository: Repository): [string, ...string[]] {
  const { root } = repository;
  return [resolveCommit(root, "HEAD") ?? emptyTree(root), ...commitsIn(repository, "MERGE_HEAD")];
}

/** Approvals that could be on their way onto this branch: those of other branches, and those reset or amended away. */
export function approvalsElsewhere({ root }: Repository): Approval[] {
  return approvalsIn(root, ["--all", "--reflog", "ORIG_HEAD", "FETCH_HEAD", "--not", "HEAD"]);
}

/** Judges the index against each parent, so that a merge answers for the locks of both sides. */
export function judgeStaged(history: History, parents: string[]): Judgement {
  const judgement: Judgement = { broken: [], unlocked: [] };
  const seen = new Set<string>();
  let approvals: Approval[] | undefined;
  for (const parent of parents) {
    const diff = history.diff(parent, INDEX);
    for (const breach of diff.breaches) {
      const { lock } = breach;
      const isInherited = (other: string) => other !== parent && keepsOtherSide(history, lock, parent, other);
      if (seen.has(lock.id) || parents.some(isInherited)) continue;
      seen.add(lock.id);
      let unlocks = granted(history.project, { breach, diff });
      if (!unlocks) {
        approvals ??= approvalsElsewhere(history.repository);
        unlocks = approvedBefore(history, lock, parent, approvals);
      }
      if (unlocks) judgement.unlocked.push({ breach, diff, unlocks });
      else if (!replaysApproval(history, lock, parent)) judgement.broken.push({ breach, diff });
    }
  }
  return judgement;
}

function granted(project: Project, { breach: { lock }, diff }: Broken): Unlock[] | undefined {
  const { file = lock.file, before = "", after } = diff.changeOf(lock) ?? {};
  // The file may have been renamed first, and the lock unlocked under the new name.
  const renamed = file === lock.file ? undefined : findLocks(file, before).find(({ line }) => line === lock.line);
  const grant = backingGrant(project, lock, after) ?? (renamed && backingGrant(project, renamed, after));
  return grant && [{ id: lock.id, why: oneLine(grant.why) || "approved" }];
}

/** A squash, a split or a cherry-pick makes again the very change that another commit has a trailer for. */
function approvedBefore(history: History, lock: Lock, commit: string, approvals: Approval[]): Unlock[] | undefined {
  const versions = approvedVersions(history, [{ commit, lock, ids: [lock.id], unlocks: [] }], approvals);
  const match = versions.findLast((version) =>
    version.lock ? !brokenSince(history, version, INDEX) : !history.diff(commit, INDEX).heirOf(lock),
  );
  // The new commit goes straight from this version of the lock, so its first trailer has to name this one.
  return match?.unlocks.map((unlock, at) => (at === 0 ? { ...unlock, id: lock.id } : unlock));
}
