import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { fingerprint } from "../core/hash.ts";
import type { Project } from "./project.ts";

/** Where hooks keep what they must remember from one call to the next. */
export const notesFolder = (project: Project): string => project.spareDir ?? project.stateDir;

/**
 * What stands in for a state folder that cannot be written. It may not exist. Anyone can take a name in the temp
 * folder, so it is `undefined` unless it lies in a real folder that is the user's alone.
 */
export function spareFolder({ stateDir }: Pick<Project, "stateDir">, { make = false } = {}): string | undefined {
  const user = process.getuid?.();
  const parent = path.join(process.getBuiltinModule("node:os").tmpdir(), `vibelock-spare-v1-${user ?? "user"}`);
  if (make) attempt(() => fs.mkdirSync(parent, { mode: 0o700 }));
  const stats = attempt(() => fs.lstatSync(parent, { throwIfNoEntry: false }));
  const isOwn = stats?.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0));
  return isOwn ? path.join(parent, fingerprint(stateDir)) : undefined;
}

/** Some file systems refuse writes well before their last block. */
const LEAST_FREE_BYTES = 1024 * 1024;

/** Whether `folder`, which is made if need be, can take new files. */
export function hasRoom(folder: string): boolean {
  const check = (): boolean => {
    fs.accessSync(folder, fs.constants.W_OK);
    const disk = attempt(() => fs.statfsSync(folder));
    // Network and virtual file systems may report no sizes at all.
    if (!disk?.blocks) return true;
    return disk.bavail * disk.bsize >= LEAST_FREE_BYTES && (disk.files === 0 || disk.ffree > 0);
  };
  return attempt(check) ?? attempt(() => fs.mkdirSync(folder, { recursive: true, mode: 0o700 }) && check()) === true;
}
