import fs from "node:fs";
import path from "node:path";
import { listFiles, listFolders } from "../check/files.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { gitPaths } from "../git/run.ts";
import { isInDependencies } from "./places.ts";

/** Those of `paths` that git ignores. Looking in the index is slow, and needless for what is known to be untracked. */
export function ignoredAmong({ root, repository }: Project, paths: string[], { untracked = false } = {}): Set<string> {
  if (!repository || paths.length === 0) return new Set();
  const args = ["check-ignore", "-z", "--stdin", ...(untracked ? ["--no-index"] : [])];
  const input = paths.map((file) => `./${file}\0`).join("");
  return new Set(attempt(() => gitPaths(root, args, { input }))?.map((file) => file.slice(2)));
}

export const projectFiles = (project: Project): string[] =>
  listFiles(project, [project.root]).filter((file) => !isInDependencies(file));

/** Every folder in which a file of the project can appear, empty ones too. The root is ".". */
export function foldersOf(project: Project): Set<string> {
  if (!project.repository) return new Set(listFolders(project.root));
  const folders = new Set(["."]);
  for (const file of projectFiles(project)) {
    for (let folder = path.posix.dirname(file); !folders.has(folder); folder = path.posix.dirname(folder))
      folders.add(folder);
  }
  for (let level = [...folders]; level.length > 0; ) {
    const unlisted = level.flatMap((folder) => subfolders(project, folder)).filter((folder) => !folders.has(folder));
    const ignored = ignoredAmong(project, unlisted, { untracked: true });
    level = unlisted.filter((folder) => !ignored.has(folder) && !statOf(path.join(project.root, folder, ".git")));
    for (const folder of level) folders.add(folder);
  }
  return folders;
}

function subfolders({ root }: Project, folder: string): string[] {
  return (attempt(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true })) ?? [])
    .filter((entry) => entry.isDirectory() && !isInDependencies(entry.name))
    .map(({ name }) => path.posix.join(folder, name));
}
