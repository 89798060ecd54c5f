import path from "node:path";
import type { Project } from "../../config/project.ts";
import { readBytes, readText } from "../../core/files.ts";
import { decodeText, withLineEnds } from "../../core/text.ts";
import { readBlobs } from "../../git/objects.ts";
import { hasConflict } from "../conflicts.ts";
import { compareSteps, type Step } from "../judge.ts";
import type { Breach } from "../lock.ts";
import type { Call } from "./calls.ts";
import { indexStamp, refsStamp } from "./git-state.ts";

/** Reflog entries for commits that hold new work, rather than replay what someone has committed before. */
const AUTHORING = /^([0-9a-f]+) ([0-9a-f]+) [^\t]*\t(?:commit(?: \(amend\))?|revert|am):/gm;

/** The breaches of `step` that git did not bring about: by a checkout, pull, merge, rebase or stash during `call`. */
export function notFromGit(project: Project, call: Call, step: Step, breaches: Breach[]): Breach[] {
  const { repository } = project;
  const refsMoved = call.git?.refs !== refsStamp(project);
  if (!repository || !call.git || (!refsMoved && call.indexStamp === indexStamp(project))) return breaches;
  const { file, before, after } = step;
  if (hasConflict(after)) return [];
  const at = (...revisions: string[]): (string | undefined)[] =>
    readBlobs(
      project.root,
      revisions.map((revision) => `${revision}:./${file}`),
    ).map((blob) => blob && decodeText(blob)?.text);
  const broken = (from: string | undefined, to: string | undefined): Breach[] =>
    compareSteps([{ file, before: from, after: to }]).breaches;

  // Committing a broken lock does not make it good.
  const moves = readBytes(path.join(repository.gitDir, "logs/HEAD"))?.subarray(call.git.reflogBytes).toString() ?? "";
  for (const [, from = "", to = ""] of moves.matchAll(AUTHORING)) {
    const [parent, committed] = at(from, to);
    if (parent !== committed && broken(before, committed).length > 0) return breaches;
  }

  const [head, oldHead, stashed, stashedNew] = at("HEAD", call.git.head ?? "HEAD", "refs/stash", "refs/stash^3");
  // A file that was never committed is missing from HEAD too, but only the stash can have taken it away.
  const isHead =
    after === undefined ? head === undefined && (oldHead ?? stashed ?? stashedNew) !== undefined : isSame(head, after);
  if (isHead) return [];

  const squashed = /^commit ([0-9a-f]+)$/m.exec(readText(path.join(repository.gitDir, "SQUASH_MSG")) ?? "")?.[1];
  const incoming = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD"].filter((name) =>
    readText(path.join(repository.gitDir, name)),
  );
  const stashes = call.git.stashes.flatMap((stash) => {
    const [changed, base] = at(stash, `${stash}^`);
    return changed === base ? [] : [changed];
  });
  const sources = [
    ...(head === oldHead ? [] : [head]),
    ...at(...incoming, ...(squashed ? [squashed] : [])),
    ...stashes,
  ];
  // With local changes on top, the file equals none of these. A lock is in order if it stands as one of them has it.
  return sources.reduce((left, source) => {
    if (left.length === 0 || (source === undefined && after !== undefined)) return left;
    const [bySource, sinceSource] = [broken(before, source), broken(source, after)];
    const standsAsInSource = ({ lock }: Breach): boolean =>
      bySource.some((breach) => breach.lock.id === lock.id) &&
      !sinceSource.some((breach) => breach.lock.reason === lock.reason);
    return left.filter((breach) => !standsAsInSource(breach));
  }, breaches);
}

function isSame(committed: string | undefined, checkedOut: string): boolean {
  return committed !== undefined && withLineEnds(committed, "\n") === withLineEnds(checkedOut, "\n");
}
