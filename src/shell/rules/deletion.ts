import { isWithin } from "../../core/paths.ts";
import { isFileSystemRoot, type Places } from "../places.ts";
import { isUnfiltered, removedLists, removedTrees } from "../removals.ts";
import { covers, segmentsBelow, shownTarget, type Target, wholePath } from "../target.ts";
import { EVERY_NAME } from "../value.ts";
import { workAmong } from "./project-deletion.ts";
import type { ShellRule } from "./rule.ts";

/** What git itself, or its manual, tells people to remove from `.git` by hand. */
const GIT_LEFTOVER = /\.lock$|^(rebase-merge|rebase-apply|sequencer|rr-cache)(\/|$)|^(modules|worktrees)\/[\w.]/;

export const recursiveDeletion: ShellRule = {
  id: "FS-01",
  title: "Delete recursively only inside the project",
  decision: "deny",
  why: "That cannot be undone.",
  alternative:
    "Name the folders to delete, inside the project or a temporary folder. If this one has to go, ask the user to delete it.",
  check(invocation, disk) {
    const trees = removedTrees(invocation, disk);
    for (const target of trees.flatMap((tree) => disk.targets(invocation.cwd, tree))) {
      const loss = lossOf(target, disk.places);
      if (loss) return `deletes ${loss}`;
    }
    // A `find` that deletes all it sees has most likely lost its filter.
    if (invocation.program !== "find") return undefined;
    const work = workAmong(invocation, removedLists(invocation, disk).filter(isUnfiltered), disk);
    return work && `has no filter, and deletes files such as ${work}`;
  },
};

/** What would be lost with `target`, unless it is the agent's to delete. */
function lossOf(target: Target, { project, home, git, temporary }: Places): string | undefined {
  const whole = wholePath(target);
  const name = shownTarget(target);
  const holding = (folder: string): string => (whole === folder ? "" : `${name}, and with it `);
  if (covers(target, home)) return `${holding(home)}the home folder`;
  if (covers(target, project)) return `${holding(project)}the whole project`;
  const history = git.find((folder) => covers(target, folder) || isWithin(folder, target.path));
  if (history)
    return GIT_LEFTOVER.test(segmentsBelow(history, whole).join("/")) ? undefined : `git's own data in ${name}`;

  // The innermost place decides: a project may lie in the home folder, and both in a temporary one.
  const [place] = [project, home, ...temporary]
    .filter((folder) => isWithin(folder, target.path))
    .sort((one, other) => other.length - one.length);
  if (place === project) {
    if (target.path === project && target.rest.every(isEveryName)) return "everything in the project";
    // Starting an agent in the home folder does not make `Documents` build output.
    const isTopFolder = (project === home || isFileSystemRoot(project)) && segmentsBelow(project, whole).length === 1;
    return isTopFolder ? `${name}, a top folder of ${project}` : undefined;
  }
  const isTemporary = place !== undefined && place !== home && place !== whole;
  return isTemporary ? undefined : `${name}, which is outside the project`;
}

function isEveryName(pattern: string): boolean {
  return pattern.replaceAll(EVERY_NAME, "") === "";
}
