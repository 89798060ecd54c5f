import path from "node:path";
import { displayPath } from "../../core/paths.ts";
import { decodeText } from "../../core/text.ts";
import { gitLines } from "../../git/history.ts";
import { readBlobs } from "../../git/objects.ts";
import { findLocks } from "../find.ts";
import type { Lock } from "../lock.ts";
import { LockDiff } from "./diff.ts";
import type { History } from "./history.ts";
import type { Approval } from "./trailer.ts";

const MOST_VERSIONS = 100;

/** The IDs that `lock` had before `base`, as far as one of `approvals` names them. */
export function formerIds({ repository, project }: History, base: string, lock: Lock, approvals: Approval[]): string[] {
  const named = new Set(approvals.flatMap(({ trailers }) => trailers.map(({ id }) => id)));
  if (named.size === 0) return [];
  const { root } = repository;
  const { file } = lock;
  const fromTop = displayPath(root, path.join(project.root, file));
  const commits = gitLines(root, ["rev-list", `--max-count=${MOST_VERSIONS}`, base, "--", `:(literal)${fromTop}`]);
  const blobs = readBlobs(
    root,
    [base, ...commits].map((commit) => `${commit}:${fromTop}`),
  );
  const [atBase, ...earlier] = blobs.map((blob) => (blob && decodeText(blob)?.text) ?? "");
  return earlier.flatMap((text) => {
    if (!findLocks(file, text).some(({ id }) => named.has(id))) return [];
    return new LockDiff([{ file, formerly: file, before: atBase, after: text }]).heirOf(lock)?.id ?? [];
  });
}
