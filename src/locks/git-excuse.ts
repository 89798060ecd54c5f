import type { Project } from "../config/project.ts";
import { hasConflict, sourceLineEndOf, withLineEnds } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import type { Call } from "../watch/calls.ts";
import { readGitState, refsStamp } from "../watch/git-state.ts";
import { type GitVersions, isSameVersion, type Version, versionOf } from "../watch/git-versions.ts";
import { keepProposal } from "../watch/keep-proposal.ts";
import type { Ledger, Snapshot } from "../watch/ledger.ts";
import { compareSteps, type Step } from "./judge.ts";
import type { Breach } from "./lock.ts";

interface GitsPart {
  /** The breaches that git did not bring about. */
  remaining: Breach[];
  /** What git checked out in place of the good state. Undoing the rest goes back to this. */
  checkedOut?: string;
}

/** Tells a checkout, pull, merge, rebase or stash from the agent's own writing. */
export function gitsPart(git: GitVersions | undefined, { file, before, after }: Step, breaches: Breach[]): GitsPart {
  if (!git) return { remaining: breaches };
  if (hasConflict(after)) return { remaining: [] };
  const { head, oldHead } = git;
  const broken = (from: Version, to: Version): Breach[] => compareSteps([{ file, before: from, after: to }]).breaches;

  // Committing a broken lock does not make it good.
  const isOwnWork = git.authored.some(
    ({ parent, committed }) => broken(parent === oldHead ? before : parent, committed).length > 0,
  );
  if (isOwnWork) return { remaining: breaches };
  if (isSameVersion(head, after) && (after !== undefined || git.wasInGit)) return { remaining: [] };

  // With local changes on top, the file equals none of git's. A lock is in order if it stands as one of them has it.
  const remaining = git.incoming.reduce((left, source) => {
    if (left.length === 0 || (source === undefined && after !== undefined)) return left;
    const [bySource, sinceSource] = [broken(before, source), broken(source, after)];
    const standsAsInSource = ({ lock }: Breach): boolean =>
      bySource.some((breach) => breach.lock.id === lock.id) &&
      !sinceSource.some((breach) => breach.lock.reason === lock.reason);
    return left.filter((breach) => !standsAsInSource(breach));
  }, breaches);
  const wasReplaced = head !== undefined && head !== oldHead && isSameVersion(oldHead, before);
  return { remaining, checkedOut: wasReplaced ? withLineEnds(head, sourceLineEndOf(before ?? "")) : undefined };
}

/** Restoring a file from git can drop a person's uncommitted lock, of which git then has no copy. */
export function keepDiscarded(
  project: Project,
  step: Step,
  goodBytes: Buffer,
  now: Snapshot,
  git: GitVersions,
  breaches: Breach[],
): void {
  if (git.refsMoved || isSameVersion(git.oldHead, step.before) || hasConflict(step.before)) return;
  keepProposal(project, "discarded", { breaches }, [{ file: step.file, before: now.bytes, after: goodBytes }]);
}

/** A broken lock that the call has put in the stash must not pass for a person's when it comes back. */
export function taintNewStash(project: Project, call: Call, ledger: Ledger, changed: Step[]): void {
  if (changed.length === 0 || !call.git || call.git.refs === refsStamp(project)) return;
  const [stash] = readGitState(project)?.stashes ?? [];
  if (stash === undefined || call.git.stashes.includes(stash)) return;
  const stashed = readBlobs(
    project.root,
    changed.map((step) => `${stash}:./${step.file}`),
  ).map(versionOf);
  const steps = changed.flatMap((step, at) => (stashed[at] === undefined ? [] : { ...step, after: stashed[at] }));
  if (compareSteps(steps).breaches.length > 0)
    ledger.taintedStashes = [stash, ...(ledger.taintedStashes ?? [])].slice(0, 20);
}
