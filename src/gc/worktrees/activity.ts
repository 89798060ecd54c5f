import fs from "node:fs";
import path from "node:path";
import { projectAt } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { listFolder, readText } from "../../core/files.ts";
import { isWithin } from "../../core/paths.ts";
import { gitPaths } from "../../git/run.ts";
import { watchFolder } from "../../watch/ledger.ts";
import { entryAt } from "../leftovers.ts";
import type { Worktree } from "./list.ts";

const writtenAt = (file: string): number => entryAt(file)?.mtimeMs ?? 0;

/** The last write, commit, checkout or hook in a worktree. Git's index does not count: `git status` rewrites it. */
export function lastActivity({ root, gitDir }: Worktree): number {
  const files = gitPaths(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  const places = [
    ...[...new Set([".", ...files, ...files.map(path.dirname)])].map((file) => path.join(root, file)),
    path.join(gitDir, "HEAD"),
    ...["ledger.json", "calls-v1"].map((name) => watchFolder(projectAt(root), name)),
  ];
  return places.reduce((latest, file) => Math.max(latest, writtenAt(file)), lastMove(gitDir));
}

/** `git gc` rewrites the reflog, so its last entry may be older than the file. */
function lastMove(gitDir: string): number {
  const reflog = path.join(gitDir, "logs", "HEAD");
  const seconds = /> (\d+) [+-]\d{4}/.exec(readText(reflog)?.trimEnd().split("\n").at(-1) ?? "")?.[1];
  return Math.min(writtenAt(reflog), Number(seconds ?? 0) * 1000);
}

/** Whether a shell, an agent or a server is running in it. Only Linux tells without a further program. */
export function isOccupied({ root }: Worktree): boolean {
  return listFolder("/proc")
    .filter((name) => /^\d+$/.test(name))
    .some((pid) => attempt(() => isWithin(root, fs.readlinkSync(`/proc/${pid}/cwd`))));
}
