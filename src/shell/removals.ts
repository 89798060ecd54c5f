import type { Disk } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { EVERY_FILE, EVERY_NAME, FILTERED } from "./value.ts";
import { changesOf } from "./writes.ts";

/** The trash can be emptied back, and `git rm` has a rule of its own. */
const REMOVERS = ["rm", "rimraf", "unlink", "find"];

/** The paths, as spelled, at which an invocation deletes a whole tree. */
export function removedTrees(invocation: Invocation, disk: Disk): string[] {
  if (!REMOVERS.includes(invocation.program)) return [];
  return changesOf(invocation, disk).flatMap(({ file, effect, recursive }) => {
    if (effect !== "delete") return [];
    if (file.endsWith(EVERY_FILE)) return file.replace(EVERY_FILE, EVERY_NAME);
    // `-delete` takes only the entries that match, and no folder that still holds something.
    return recursive && !(invocation.program === "find" && file.endsWith(FILTERED)) ? file : [];
  });
}
