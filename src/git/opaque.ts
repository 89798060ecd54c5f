import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { TEXT_LIMIT } from "../core/limits.ts";
import { decodeText, withLineEnds } from "../core/text.ts";
import type { ChangedFile } from "./renames.ts";
import { git, gitPaths } from "./run.ts";

/** What running the tests or opening a folder leaves behind where no `.gitignore` names it. */
const LITTER = /(^|\/)(__pycache__\/|(\.DS_Store|Thumbs\.db|\.coverage)$)|\/$/;

const RAW_ENTRY = /:(\d+) (\d+) \w+ \w+ \w+\0([^\0]+)\0/g;
const SUBMODULE = "160000";

const textless = (file: string): ChangedFile => ({ file, formerly: file, before: undefined, after: undefined });

/** `texts`, the changes to text between `base` and the working tree, with all the others. */
export function withOpaqueChanges(folder: string, base: string, texts: ChangedFile[]): ChangedFile[] {
  const known = texts.map((change): ChangedFile => {
    // By its text alone, a file that became binary looks deleted.
    const file = path.join(folder, change.file);
    const isUnread =
      change.after === undefined && change.before !== undefined && statOf(file)?.isFile() && isOpaque(file);
    return isUnread ? { ...textless(change.file), formerly: change.formerly, opaque: "no longer text" } : change;
  });
  const named = namesIn(known);
  const raw = git(folder, ["diff-index", "--raw", "-z", "--relative", "--ignore-submodules=dirty", base, "--"]);
  const others = [...raw.toString().matchAll(RAW_ENTRY)].filter(([, , , file = ""]) => !named.has(file));
  const all = [...known, ...changedModes(folder, others)];
  return [...all, ...binaryChanges(folder, base, all, others.length > 0)];
}

const namesIn = (changes: ChangedFile[]): Set<string> =>
  new Set(changes.flatMap(({ file, formerly }) => [file, formerly]));

/** Submodules that point elsewhere, and files that only became executable or ceased to be. */
function changedModes(folder: string, entries: RegExpExecArray[]): ChangedFile[] {
  return entries.flatMap(([, was = "", is = "", file = ""]): ChangedFile[] => {
    if (was === SUBMODULE || is === SUBMODULE) return [{ ...textless(file), opaque: "submodule" }];
    if (was === is || !was.startsWith("100") || !is.startsWith("100")) return [];
    const saved = isOpaque(path.join(folder, file)) ? undefined : readText(path.join(folder, file));
    const text = saved && withLineEnds(saved, "\n");
    return [{ file, formerly: file, before: text, after: text }];
  });
}

/** Binary files, huge files and links. Tracked files are gone through again only if some that differ are not `known`. */
function binaryChanges(folder: string, base: string, known: ChangedFile[], hasTracked: boolean): ChangedFile[] {
  const named = namesIn(known);
  const staged = ["diff-index", "--cached", "--name-only", "-z", "--relative", "--ignore-submodules", base, "--"];
  const differing = new Set([
    ...(hasTracked ? gitPaths(folder, staged) : []),
    ...gitPaths(folder, ["ls-files", "-z", ...(hasTracked ? ["--modified"] : []), "--others", "--exclude-standard"]),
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
    .map(textless);
}

/** `undefined` when it is not there. */
function isOpaque(file: string): boolean | undefined {
  return attempt(() => {
    const stats = fs.lstatSync(file);
    if (!stats.isFile()) return stats.isSymbolicLink();
    return stats.size > TEXT_LIMIT || decodeText(fs.readFileSync(file)) === undefined;
  });
}
