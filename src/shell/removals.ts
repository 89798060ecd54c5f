import type { Disk } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { listsAll } from "./lists/git.ts";
import { type List, listIn } from "./lists/list.ts";
import { EVERY_FILE, EVERY_NAME, FILTERED } from "./value.ts";
import { changesOf } from "./writes.ts";

/** The trash can be emptied back, and `git rm` has a rule of its own. */
const REMOVERS = ["rm", "rimraf", "unlink", "find"];

export interface RemovedList {
  list: List;
  /** Whether a folder in it goes with all that it holds. */
  takesFolders: boolean;
}

/** The paths, as spelled, at which an invocation deletes a whole tree. Lists count unless `withLists` is false. */
export function removedTrees(invocation: Invocation, disk: Disk, withLists = true): string[] {
  return deletionsOf(invocation, disk).flatMap(({ file, recursive }) => {
    if (file.endsWith(EVERY_FILE)) return file.replace(EVERY_FILE, EVERY_NAME);
    // `-delete` takes only the entries that match, and no folder that still holds something.
    const takesFolders = recursive && !(invocation.program === "find" && file.includes(FILTERED));
    const list = listIn(file);
    if (list && !withLists) return [];
    if (list && isUnfiltered({ list, takesFolders })) return `${list.start}/${EVERY_NAME}`;
    return takesFolders ? file : [];
  });
}

/** The results of `find` or `git ls-files` that an invocation deletes. */
export function removedLists(invocation: Invocation, disk: Disk): RemovedList[] {
  return deletionsOf(invocation, disk).flatMap(({ file, recursive }) => {
    const list = listIn(file);
    return list ? { list, takesFolders: recursive && invocation.program !== "find" } : [];
  });
}

/** A filter that only excludes is no filter. */
export function isUnfiltered({ list, takesFolders }: RemovedList): boolean {
  if ("gitArgs" in list) return listsAll(list.gitArgs);
  return list.search.picksAny(list.start, false) || (takesFolders && list.search.picksAny(list.start, true));
}

function deletionsOf(invocation: Invocation, disk: Disk) {
  if (!REMOVERS.includes(invocation.program)) return [];
  return changesOf(invocation, disk).filter(({ effect }) => effect === "delete");
}
