import { WORKING_TREE } from "../../git/changes.ts";
import { gitLines } from "../../git/history.ts";
import type { Lock } from "../lock.ts";
import { approvedVersions, brokenSince, type Judgement, type Version } from "./approved.ts";
import { formerIds } from "./former-ids.ts";
import type { History } from "./history.ts";
import { approvalsIn } from "./trailer.ts";

/** Judges the working tree against `base` by the trailers since. It needs nothing but the repository. */
export function judgeRange(history: History, base: string): Judgement {
  const judgement: Judgement = { broken: [], unlocked: [] };
  const diff = history.diff(base, WORKING_TREE);
  if (diff.breaches.length === 0) return judgement;
  const { root } = history.repository;
  const approvals = approvalsIn(root, [`${base}..HEAD`]);
  const forks = approvals.length > 0 ? earlierForks(root, base) : [];

  for (const breach of diff.breaches) {
    // A person who approves after the fact can only unlock the lock by the ID that it has now.
    const ids = [breach.lock, diff.heirOf(breach.lock)].flatMap((lock) => lock?.id ?? []);
    const bestBy = (names: string[]) => {
      const starts = [...forks, base].flatMap((commit) => versionAt(history, base, breach.lock, commit, names));
      const outcomes = approvedVersions(history, starts, approvals).map((version) => ({
        unlocks: version.unlocks,
        since: brokenSince(history, version, WORKING_TREE),
      }));
      return (
        outcomes.findLast(({ since }) => !since) ?? outcomes.findLast(({ since }) => since?.breach.decision === "ask")
      );
    };
    // A rebased commit still names the lock by the ID that it had at the old base.
    const best = bestBy(ids) ?? bestBy([...ids, ...formerIds(history, base, breach.lock, approvals)]);
    if (best) judgement.unlocked.push({ breach, diff, unlocks: best.unlocks });
    const left = best ? best.since : { breach, diff };
    if (left) judgement.broken.push(left);
  }
  return judgement;
}

/** Merging the base branch in moves the merge base past the commits that the trailers were written against. */
function earlierForks(root: string, base: string): string[] {
  const commits = gitLines(root, ["rev-list", "--boundary", `${base}..HEAD`, "--"]);
  return commits.flatMap((line) => (line.startsWith("-") && line !== `-${base}` ? line.slice(1) : []));
}

function versionAt(history: History, base: string, atBase: Lock, commit: string, ids: string[]): Version[] {
  const lock = history.diff(base, commit).heirOf(atBase);
  return lock ? [{ commit, lock, ids: [...ids, lock.id], unlocks: [] }] : [];
}
