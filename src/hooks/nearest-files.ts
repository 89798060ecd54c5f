import path from "node:path";
import { distance } from "fastest-levenshtein";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import { walkFiles } from "../core/walk.ts";
import { gitPaths } from "../git/run.ts";

const SHOWN = 3;
const LIST_FILES = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];

/** The project's files that `missing` was most likely meant to be, best first. */
export function nearestFiles(root: string, missing: string): string[] {
  const wanted = path.posix.parse(displayPath(root, missing).toLowerCase());
  const files = attempt(() => gitPaths(root, LIST_FILES, { timeoutMs: 3000 })) ?? walkFiles(root);
  const ranked = files.flatMap((file) => {
    const { dir, name, ext } = path.posix.parse(file.toLowerCase());
    const nameGap = distance(name, wanted.name);
    const overlaps =
      Math.min(name.length, wanted.name.length) > 3 && (name.includes(wanted.name) || wanted.name.includes(name));
    const isAlike = overlaps || nameGap <= Math.max(1, wanted.name.length / 3);
    if (!isAlike && (dir !== wanted.dir || ext !== wanted.ext)) return [];
    const folderGap = distance(dir, wanted.dir) / Math.max(1, dir.length, wanted.dir.length);
    return { file, isAlike, gap: nameGap + folderGap + (ext === wanted.ext ? 0 : 0.5) };
  });
  // Neighbours with other names are only worth showing when no name is alike.
  const alike = ranked.filter(({ isAlike }) => isAlike);
  return (alike.length > 0 ? alike : ranked)
    .sort((a, b) => a.gap - b.gap)
    .map(({ file }) => file)
    .filter((file, rank) => rank < SHOWN * 10 && statOf(path.join(root, file)))
    .slice(0, SHOWN);
}
