import path from "node:path";
import { statOf } from "../../core/files.ts";
import { ancestors, isWithin } from "../../core/paths.ts";
import type { Disk } from "../disk.ts";

/** These only keep an empty folder in the repository. */
export const PLACEHOLDERS = [".gitkeep", ".keep", ".gitignore"];
const UNFINISHED = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply"];
/** Keeps a command line within what Windows allows. */
const BATCH = 100;

/** A file in these folders that git does not ignore. The first folder itself, if git cannot say. */
export function unignoredIn(folders: string[], root: string, disk: Disk): string | undefined {
  const pending = folders.map((folder) => ({ folder, top: workTreeAbove(folder, root) }));
  for (const top of new Set(pending.map((entry) => entry.top))) {
    const own = pending.filter((entry) => entry.top === top).map(({ folder }) => folder);
    for (let at = 0; at < own.length; at += BATCH) {
      const list = ["--literal-pathspecs", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--"];
      const listed = disk.git(top, [...list, ...own.slice(at, at + BATCH)]);
      if (listed === undefined) return own[at];
      const isWork = (file: string) => !PLACEHOLDERS.includes(path.basename(file)) && statOf(path.join(top, file));
      const file = listed.find(isWork);
      if (file) return path.join(top, file);
    }
  }
  return undefined;
}

/** Git does not look into a submodule or a linked worktree from outside. Their `.git` is a file. */
export function workTreeAbove(folder: string, root: string): string {
  const between = [...ancestors(path.dirname(folder))].filter((parent) => isWithin(root, parent));
  return between.find((parent) => statOf(path.join(parent, ".git"))?.isFile()) ?? root;
}

export function isRevision(name: string, cwd: string, disk: Disk): boolean {
  return (disk.git(cwd, ["rev-parse", "--revs-only", "--end-of-options", name]) ?? []).some(isObjectName);
}

function isObjectName(printed: string): boolean {
  return /^[\da-f]{40}/m.test(printed);
}

export function hasChanges(cwd: string, args: string[], disk: Disk): boolean {
  return (disk.git(cwd, ["status", "--porcelain", "-z", ...args]) ?? []).length > 0;
}

export function isResolvingConflicts({ project: { repository } }: Disk): boolean {
  return repository !== undefined && UNFINISHED.some((name) => statOf(path.join(repository.gitDir, name)));
}
