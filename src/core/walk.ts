import fs from "node:fs";
import path from "node:path";
import { attempt } from "./errors.ts";
import { statOf } from "./files.ts";

const MOST_ENTRIES = 20_000;

/**
 * The files at or below `start`, relative to `root`, for where git cannot list them. A hook cannot tell how large
 * the folder is, so this stays out of hidden folders and dependencies, and gives up on a huge tree.
 */
export function walkFiles(root: string, start = "."): string[] {
  const isSkipped = (folder: string): boolean => /(?:^|\/)(?:\.[^/]|node_modules(?:\/|$))/.test(folder);
  if (!statOf(path.join(root, start))?.isDirectory()) return isSkipped(path.posix.dirname(start)) ? [] : [start];
  const files: string[] = [];
  const folders = [start];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_ENTRIES) break;
    if (isSkipped(folder)) continue;
    for (const entry of attempt(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true })) ?? []) {
      (entry.isDirectory() ? folders : files).push(path.posix.join(folder, entry.name));
    }
  }
  return files;
}
