import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { decodeText } from "../core/text.ts";
import { TEXT_LIMIT } from "./changes.ts";
import type { ChangedFile } from "./renames.ts";
import { gitPaths } from "./run.ts";

/** What running the tests or opening a folder leaves behind where no `.gitignore` names it. */
const LITTER = /(^|\/)(__pycache__\/|(\.DS_Store|Thumbs\.db|\.coverage)$)|\/$/;

/** The binary files, huge files and links that differ between `base` and the working tree. `known` are the texts. */
export function opaqueChanges(folder: string, base: string, known: ChangedFile[]): ChangedFile[] {
  const named = new Set(known.flatMap(({ file, formerly }) => [file, formerly]));
  const staged = ["diff-index", "--cached", "--name-only", "-z", "--relative", "--ignore-submodules", base, "--"];
  const differing = new Set([
    ...gitPaths(folder, staged),
    ...gitPaths(folder, ["ls-files", "-z", "--modified", "--others", "--exclude-standard"]),
  ]);
  let tree: Set<string> | undefined;
  const isInBase = (file: string): boolean => {
    tree ??= new Set(
      gitPaths(folder, ["ls-tree", "-rz", base]).flatMap((entry) => /^\d+ blob \w+\t(.*)/s.exec(entry)?.[1] ?? []),
    );
    return tree.has(file);
  };
  return [...differing]
    .filter((file) => !named.has(file) && !LITTER.test(file))
    .filter((file) => isOpaque(path.join(folder, file)) ?? isInBase(file))
    .map((file) => ({ file, formerly: file, before: undefined, after: undefined }));
}

/** `undefined` when it is not there. */
function isOpaque(file: string): boolean | undefined {
  return attempt(() => {
    const stats = fs.lstatSync(file);
    if (!stats.isFile()) return stats.isSymbolicLink();
    return stats.size > TEXT_LIMIT || decodeText(fs.readFileSync(file)) === undefined;
  });
}
