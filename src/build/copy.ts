import fs from "node:fs";
import path from "node:path";
import { attempt, hasCode } from "../core/errors.ts";
import { makePrivateFolder, statOf } from "../core/files.ts";
import { ancestors, isWithin, realPath } from "../core/paths.ts";
import { isInstalled, siblingsOf } from "./siblings.ts";

// Checks run in a copy. It can show the package as it was or as it is staged, and takes whatever a tool writes.

/** Texts by absolute path. `undefined` is a file that is not there. */
export type Versions = Map<string, string | Buffer | undefined>;

export interface CopyPlan {
  top: string;
  /** The package. The folders beside it and beside its parents are linked, except in a changed workspace. */
  folder: string;
  /** Whether the folders in it are copied too. */
  isDeep: boolean;
  /** Those that will be replaced, and so may not lie behind a link. */
  files: string[];
  deadline: number;
}

const LINKED = /^(?:\..*|node_modules|venv)$/;
const LARGEST_COPIED = 1024 ** 2;
const ABANDONED_AFTER_MS = 120_000;

/** An empty folder that no other process has. Its name is the same each time, as compilers cache by path. */
export function claimFolder(parent: string): string {
  makePrivateFolder(parent);
  for (let slot = 0; ; slot++) {
    const folder = path.join(parent, `copy-${slot}`);
    if ((statOf(folder)?.mtimeMs ?? Infinity) < Date.now() - ABANDONED_AFTER_MS) removeCopy(folder);
    try {
      fs.mkdirSync(folder);
      return folder;
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw error;
    }
  }
}

export function removeCopy(copy: string): void {
  attempt(() => fs.rmSync(copy, { recursive: true, force: true }));
}

/** False if the time ran out. */
export function fillCopy(copy: string, { top, folder, isDeep, files, deadline }: CopyPlan): boolean {
  // A link in `node_modules` would lead back to the working tree. All are turned at once, or a type would exist twice.
  const linked = isDeep ? siblingsOf(top, folder, files) : [];
  const siblings = linked.some((one) => files.some((file) => isWithin(one.folder, file))) ? linked : [];
  const whole = new Set([...(isDeep ? [folder] : []), ...siblings.map((one) => one.folder)]);
  const isInWhole = (source: string): boolean =>
    !isInstalled(top, source) && [...ancestors(source)].some((one) => whole.has(one));
  const opened = [folder, ...whole, ...files, ...siblings.map(({ link }) => path.dirname(link))];
  const needed = new Set(opened.flatMap((one) => [...ancestors(one)]));
  const folders = [top];
  for (const from of folders) {
    for (const entry of attempt(() => fs.readdirSync(from, { withFileTypes: true })) ?? []) {
      if (Date.now() > deadline) return false;
      const source = path.join(from, entry.name);
      const target = path.join(copy, path.relative(top, source));
      if (entry.name === ".git") continue;
      if (!entry.isDirectory()) attempt(() => copyFile(entry, source, target, top));
      else if (needed.has(source) || (isInWhole(source) && holdsSource(source))) {
        fs.mkdirSync(target);
        folders.push(source);
      } else fs.symlinkSync(source, target, "junction");
    }
  }
  return true;
}

function holdsSource(folder: string): boolean {
  const marks = ["CACHEDIR.TAG", "pyvenv.cfg"];
  return !LINKED.test(path.basename(folder)) && !marks.some((mark) => fs.existsSync(path.join(folder, mark)));
}

function copyFile(entry: fs.Dirent, source: string, target: string, top: string): void {
  if (entry.isSymbolicLink()) {
    const real = realPath(source);
    fs.symlinkSync(isWithin(top, real) ? path.relative(path.dirname(source), real) : real, target);
  } else if (entry.isFile()) {
    // A tool may rewrite a lock file, however large.
    if (fs.statSync(source).size > LARGEST_COPIED && !/lock|\.sum$/.test(entry.name)) fs.symlinkSync(source, target);
    else fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
  }
}

export function applyVersions(copy: string, top: string, versions: Versions): void {
  for (const [file, content] of versions) {
    const target = path.join(copy, path.relative(top, file));
    // Writing through a link would change the project itself.
    if (!isWithin(copy, realPath(path.dirname(target)))) continue;
    fs.rmSync(target, { recursive: true, force: true });
    if (content === undefined) continue;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, content);
  }
}
