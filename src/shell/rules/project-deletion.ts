import path from "node:path";
import { displayPath, isWithin } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import type { Disk } from "../disk.ts";
import { unignoredIn } from "../git/queries.ts";
import type { Invocation } from "../invocation.ts";
import { CACHE, isOutput, workIn } from "../lists/work.ts";
import { type RemovedList, removedLists, removedTrees } from "../removals.ts";
import { FILTERED } from "../value.ts";
import type { ShellRule } from "./rule.ts";

/** A file, or else a folder, of the project that would be lost with an invocation's trees or with these lists. */
export function workAmong(invocation: Invocation, lists: RemovedList[], disk: Disk): string | undefined {
  const { cwd } = invocation;
  const work = lists.reduce(
    (found, list) => found ?? workIn(list, cwd, disk),
    workInTrees(removedTrees(invocation, disk, false), cwd, disk),
  );
  return work && oneLine(displayPath(disk.project.root, work) || ".", 100);
}

function workInTrees(trees: string[], cwd: string, disk: Disk): string | undefined {
  if (trees.length === 0) return undefined;
  const { root, repository } = disk.project;
  const folders = trees
    .filter((tree) => !tree.endsWith(FILTERED))
    .flatMap((tree) => disk.targets(cwd, tree))
    .filter((target) => isWithin(root, target.path))
    .flatMap((target) => disk.foldersAt(target));
  return repository
    ? unignoredIn(folders, repository.root, disk)
    : folders.find((folder) => !displayPath(root, folder).split("/").some(isOutput));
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
    const work = workAmong(invocation, removedLists(invocation, disk), disk);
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
