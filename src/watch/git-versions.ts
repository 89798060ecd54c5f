import path from "node:path";
import type { Project } from "../config/project.ts";
import { readBytes, readText } from "../core/files.ts";
import { decodeText, withLineEnds } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import type { Call } from "./calls.ts";
import { indexStamp, refsStamp } from "./git-state.ts";

/** Reflog entries for commits that hold new work, rather than replay what someone has committed before. */
const AUTHORING = /^([0-9a-f]+) ([0-9a-f]+) [^\t\n]{0,1000}\t(?:commit(?: \(amend\))?|revert|am):/gm;

/** A file's content, or `undefined` where it is not there. */
export type Version = string | undefined;

/** The versions of one file that git may have put on the disk during a call. */
export interface GitVersions {
  /** Whether HEAD or the stash moved, and not only the index. */
  refsMoved: boolean;
  head: Version;
  oldHead: Version;
  /** A file that was never committed is missing from HEAD too, but only the stash can have taken it away. */
  wasInGit: boolean;
  /** What the call's own commits did to it. */
  authored: { parent: Version; committed: Version }[];
  /** As a new HEAD, an unfinished merge or an earlier stash has it. */
  incoming: Version[];
}

/** Binary files are compared byte for byte. */
export function versionOf(bytes: Buffer | undefined): Version {
  return bytes && (decodeText(bytes)?.text ?? bytes.toString("latin1"));
}

/** Git may convert line ends when it checks a file out. */
export function isSameVersion(a: Version, b: Version): boolean {
  return (a && withLineEnds(a, "\n")) === (b && withLineEnds(b, "\n"));
}

/** `undefined` when git did nothing during `call`. */
export function gitVersions(
  project: Project,
  call: Call,
  file: string,
  tainted: string[] = [],
): GitVersions | undefined {
  const gitDir = project.repository?.gitDir;
  const refsMoved = call.git?.refs !== refsStamp(project);
  if (gitDir === undefined || !call.git || path.isAbsolute(file)) return undefined;
  if (!refsMoved && call.indexStamp === indexStamp(project)) return undefined;
  const at = (...revisions: string[]): Version[] =>
    readBlobs(
      project.root,
      revisions.map((revision) => `${revision}:./${file}`),
    ).map(versionOf);
  const changedBetween = (from: string, to: string): GitVersions["authored"] => {
    const [parent, committed] = at(from, to);
    return parent === committed ? [] : [{ parent, committed }];
  };

  const [head, oldHead, stashed, stashedNew] = at("HEAD", call.git.head ?? "none", "refs/stash", "refs/stash^3");
  const moves = readBytes(path.join(gitDir, "logs/HEAD"))?.subarray(call.git.reflogBytes).toString() ?? "";
  const stashes = call.git.stashes
    .filter((stash) => !tainted.includes(stash))
    .flatMap((stash) => [...changedBetween(`${stash}^`, stash), ...changedBetween("none", `${stash}^3`)]);
  return {
    refsMoved,
    head,
    oldHead,
    wasInGit: (oldHead ?? stashed ?? stashedNew) !== undefined,
    authored: [...moves.matchAll(AUTHORING)].flatMap(([, from = "", to = ""]) => changedBetween(from, to)),
    incoming: [
      ...(head === oldHead ? [] : [head]),
      ...at(...unfinished(gitDir)),
      ...stashes.map(({ committed }) => committed),
    ],
  };
}

/** The commits of an operation that has not been committed yet. */
function unfinished(gitDir: string): string[] {
  const squashed = /^commit ([0-9a-f]+)$/m.exec(readText(path.join(gitDir, "SQUASH_MSG")) ?? "")?.[1];
  const heads = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD"].filter((name) => readText(path.join(gitDir, name)));
  return squashed ? [...heads, squashed] : heads;
}
