import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { ancestors, displayPath, isWithin } from "../core/paths.ts";
import { gitPaths } from "../git/run.ts";

/** One `.gitignore`, and the folder that its patterns are relative to. */
interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const NEVER_ENTERED = new Set([".git", ".hg", ".svn", "node_modules"]);

/** The files at or below `targets`, relative to the project and sorted. A target counts even if git ignores it. */
export function listFiles(project: Project, targets: string[]): string[] {
  const files = targets.flatMap((target) => (statOf(target)?.isDirectory() ? filesBelow(target, project) : [target]));
  return [...new Set(files.map((file) => displayPath(project.root, file)))].sort();
}

function filesBelow(folder: string, { root, repository }: Project): string[] {
  // Git may be missing, distrust the folder's owner, or ignore the whole folder. The walk serves all three.
  const listed = repository && attempt(() => gitPaths(folder, ["ls-files", "-z", "-co", "--exclude-standard"]));
  if (listed?.some((file) => !file.endsWith("/"))) return listed.map((file) => path.join(folder, file));
  const above = [...ancestors(folder)].slice(1).filter((parent) => isWithin(root, parent));
  const inherited = above.flatMap(ignoreFileIn);
  return walk(folder, isIgnored(folder, true, inherited) ? [] : inherited);
}

/** `root` and the folders below it that no `.gitignore` names, empty ones too. */
export function listFolders(root: string): string[] {
  const folders: string[] = [];
  walk(root, [], folders);
  return folders.map((folder) => displayPath(root, folder) || ".");
}

/** Enters neither ignored folders nor links. `inherited` is nearest first. */
function walk(folder: string, inherited: IgnoreFile[], entered?: string[]): string[] {
  entered?.push(folder);
  const ignoreFiles = [...ignoreFileIn(folder), ...inherited];
  return (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (NEVER_ENTERED.has(entry.name) || isIgnored(file, entry.isDirectory(), ignoreFiles)) return [];
    return entry.isDirectory() ? walk(file, ignoreFiles, entered) : [file];
  });
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = attempt(() => readText(path.join(folder, ".gitignore")));
  return text ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
}

function isIgnored(file: string, isFolder: boolean, ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles) {
    const { ignored, unignored } = patterns.test(displayPath(folder, file) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
