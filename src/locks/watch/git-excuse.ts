import path from "node:path";
import type { Project } from "../../config/project.ts";
import { readBytes, readText } from "../../core/files.ts";
import { decodeText, lineEndOf, withLineEnds } from "../../core/text.ts";
import { readBlobs } from "../../git/objects.ts";
import { hasConflict } from "../conflicts.ts";
import { compareSteps, type Step } from "../judge.ts";
import type { Breach } from "../lock.ts";
import type { Call } from "./calls.ts";
import { indexStamp, refsStamp } from "./git-state.ts";

/** Reflog entries for commits that hold new work, rather than replay what someone has committed before. */
const AUTHORING = /^([0-9a-f]+) ([0-9a-f]+) [^\t]*\t(?:commit(?: \(amend\))?|revert|am):/gm;

type Version = string | undefined;

export interface GitsPart {
  /** The breaches that git did not bring about. */
  remaining: Breach[];
  /** What git checked out in place of the good state. Undoing the rest goes back to this. */
  checkedOut?: string;
}

/** Tells a checkout, pull, merge, rebase or stash during `call` from the agent's own writing. */
export function gitsPart(project: Project, call: Call, step: Step, breaches: Breach[]): GitsPart {
  const gitDir = project.repository?.gitDir;
  const gitRan = call.git?.refs !== refsStamp(project) || call.indexStamp !== indexStamp(project);
  if (gitDir === undefined || !call.git || !gitRan) return { remaining: breaches };
  const { file, before, after } = step;
  if (hasConflict(after)) return { remaining: [] };

  const at = (...revisions: string[]): Version[] =>
    readBlobs(
      project.root,
      revisions.map((revision) => `${revision}:./${file}`),
    ).map((blob) => blob && decodeText(blob)?.text);
  const broken = (from: Version, to: Version): Breach[] => compareSteps([{ file, before: from, after: to }]).breaches;
  const [head, oldHead, stashed, stashedNew] = at("HEAD", call.git.head ?? "none", "refs/stash", "refs/stash^3");

  // Committing a broken lock does not make it good.
  const moves = readBytes(path.join(gitDir, "logs/HEAD"))?.subarray(call.git.reflogBytes).toString() ?? "";
  for (const [, from = "", to = ""] of moves.matchAll(AUTHORING)) {
    const [parent, committed] = at(from, to);
    if (parent !== committed && broken(parent === oldHead ? before : parent, committed).length > 0)
      return { remaining: breaches };
  }

  // A file that was never committed is missing from HEAD too, but only the stash can have taken it away.
  const wasInGit = (oldHead ?? stashed ?? stashedNew) !== undefined;
  if (isSame(head, after) && (after !== undefined || wasInGit)) return { remaining: [] };

  const stashes = call.git.stashes.flatMap((stash) => {
    const [changed, base] = at(stash, `${stash}^`);
    return changed === base ? [] : [changed];
  });
  const sources = [...(head === oldHead ? [] : [head]), ...at(...incomingCommits(gitDir)), ...stashes];
  // With local changes on top, the file equals none of these. A lock is in order if it stands as one of them has it.
  const remaining = sources.reduce((left, source) => {
    if (left.length === 0 || (source === undefined && after !== undefined)) return left;
    const [bySource, sinceSource] = [broken(before, source), broken(source, after)];
    const standsAsInSource = ({ lock }: Breach): boolean =>
      bySource.some((breach) => breach.lock.id === lock.id) &&
      !sinceSource.some((breach) => breach.lock.reason === lock.reason);
    return left.filter((breach) => !standsAsInSource(breach));
  }, breaches);
  const wasReplaced = head !== undefined && head !== oldHead && isSame(oldHead, before);
  return { remaining, checkedOut: wasReplaced ? withLineEnds(head, lineEndOf(before ?? "")) : undefined };
}

/** Those of an operation that has not been committed yet. */
function incomingCommits(gitDir: string): string[] {
  const squashed = /^commit ([0-9a-f]+)$/m.exec(readText(path.join(gitDir, "SQUASH_MSG")) ?? "")?.[1];
  const heads = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD"].filter((name) => readText(path.join(gitDir, name)));
  return squashed ? [...heads, squashed] : heads;
}

/** Git may convert line ends when it checks a file out. */
function isSame(committed: Version, onDisk: Version): boolean {
  return (committed && withLineEnds(committed, "\n")) === (onDisk && withLineEnds(onDisk, "\n"));
}
