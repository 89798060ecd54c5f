import { covers, liesIn, shownTarget } from "../target.ts";
import { weakening } from "../vibelock/weakening.ts";
import { writesOf } from "../writes.ts";
import type { ShellRule } from "./rule.ts";

const VERBS = { write: "changes", create: "creates", move: "moves", delete: "deletes" };

export const ownFiles: ShellRule = {
  id: "SEC-13",
  title: "Leave vibelock's own files alone",
  decision: "deny",
  why: "Only a person may change what guards this project, or the record of what they unlocked.",
  alternative:
    "You may read vibelock's files. If a guard is wrong or in your way, tell the user what you need and why.",
  check(invocation, disk) {
    for (const { target, effect, recursive } of writesOf(invocation, disk)) {
      const harm = (): string => `${VERBS[effect]} ${shownTarget(target)}`;
      if (disk.stateFolders.some((folder) => liesIn(target, folder))) return `${harm()}, in vibelock's state folder`;
      const takesTree = recursive && (effect === "move" || effect === "delete");
      // The loss of the whole home folder is for the rule on deletions to name.
      if (takesTree && disk.stateFolders.some((folder) => covers(target, folder)) && !covers(target, disk.places.home))
        return `${harm()}, and with it vibelock's state folder`;
    }
    return weakening(invocation, disk.project);
  },
};
