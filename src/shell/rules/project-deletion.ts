import path from "node:path";
import { displayPath, isWithin } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import type { Disk } from "../disk.ts";
import { unignoredIn } from "../git/queries.ts";
import type { Invocation } from "../invocation.ts";
import { removedTrees } from "../removals.ts";
import { FILTERED } from "../value.ts";
import type { ShellRule } from "./rule.ts";

/** Folders that a tool makes again, wherever they lie. */
const CACHE = /^(node_modules|__pycache__|\.(pytest|mypy|ruff)_cache|\.(tox|next|nuxt|turbo|parcel-cache|nyc_output))$/;
/** What a project without git would most likely ignore. */
const OUTPUT = /^(dist|build|out|target|coverage|tmp|temp|obj|\.?venv|\.cache)$|\.egg-info$/;

/** A file, or else a folder, that would be lost with the project's folders among `trees`. */
export function workAmong(trees: string[], { cwd }: Invocation, disk: Disk): string | undefined {
  if (trees.length === 0) return undefined;
  const { root, repository } = disk.project;
  const folders = trees
    .filter((tree) => !tree.endsWith(FILTERED))
    .flatMap((tree) => disk.targets(cwd, tree))
    .filter((target) => isWithin(root, target.path))
    .flatMap((target) => disk.foldersAt(target));
  const isOutput = (name: string): boolean => CACHE.test(name) || OUTPUT.test(name);
  const work = repository
    ? unignoredIn(folders, repository.root, disk)
    : folders.find((folder) => !displayPath(root, folder).split("/").some(isOutput));
  return work && oneLine(displayPath(root, work), 100);
}

export const projectDeletion: ShellRule = {
  id: "FS-02",
  title: "Ask before deleting a folder of the project",
  decision: "ask",
  why: "Whatever in it is not committed would be lost.",
  alternative:
    "Use `git rm -r` for committed files, which stops at changed ones, and delete by name the files that you made.",
  yieldsTo: "FS-01",
  check(invocation, disk) {
    const work = workAmong(removedTrees(invocation, disk), invocation, disk);
    return work && `deletes files that git does not ignore, such as ${work}`;
  },
};

export const unknownDeletion: ShellRule = {
  id: "FS-03",
  title: "Spell out what a recursive deletion takes",
  decision: "ask",
  why: "An empty or unexpected value could make that any folder.",
  alternative: "Write the path out, or set the variable in the same command.",
  check(invocation, disk) {
    const isUnknown = (tree: string): boolean =>
      tree !== "" && disk.targets(invocation.cwd, tree).length === 0 && !CACHE.test(path.basename(tree));
    return removedTrees(invocation, disk).some(isUnknown)
      ? "recursively deletes a path that is only known once it runs"
      : undefined;
  },
};
