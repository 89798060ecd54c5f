import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../core/errors.ts";
import type { Disk } from "../disk.ts";

/** For all the searches of one command together. */
const LIMIT_MS = 1000;
const spent = new WeakMap<Disk, number>();

/** The files below a folder, nearest first. Links are not followed. */
export function* filesBelow(top: string, skips: (name: string) => boolean): Generator<string> {
  const folders = [top];
  for (const folder of folders) {
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (!entry.isDirectory()) yield path.join(folder, entry.name);
      else if (!skips(entry.name)) folders.push(path.join(folder, entry.name));
    }
  }
}

/** The first of the files that passes a test, or `fallback` once time has run out. */
export function firstOf(
  files: Iterable<string>,
  test: (file: string) => boolean,
  disk: Disk,
  fallback?: string,
): string | undefined {
  const start = Date.now() - (spent.get(disk) ?? 0);
  try {
    for (const file of files) {
      if (Date.now() - start > LIMIT_MS) return fallback;
      if (test(file)) return file;
    }
    return undefined;
  } finally {
    spent.set(disk, Date.now() - start);
  }
}

/** The folders on disk at which a search starts. */
export function startsOf(start: string, cwd: string, disk: Disk): string[] {
  return disk.targets(cwd, start).flatMap((target) => disk.foldersAt(target));
}
