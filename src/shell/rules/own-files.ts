import { covers, liesIn, shownTarget } from "../target.ts";
import { writesOf } from "../writes.ts";
import type { ShellRule } from "./rule.ts";

const VERBS = { write: "changes", create: "creates", move: "moves", delete: "deletes" };

export const ownFiles: ShellRule = {
  id: "SEC-13",
  title: "Leave vibelock's own files alone",
  decision: "deny",
  why: "That folder holds the guards themselves, and the record of what a person unlocked.",
  alternative: "You may read it. If something in it looks wrong, tell the user, who can run `vibelock doctor`.",
  check(invocation, disk) {
    for (const { target, effect, recursive } of writesOf(invocation, disk)) {
      const harm = (): string => `${VERBS[effect]} ${shownTarget(target)}`;
      if (disk.stateFolders.some((folder) => liesIn(target, folder))) return `${harm()}, in vibelock's state folder`;
      const takesTree = recursive && (effect === "move" || effect === "delete");
      // The loss of the whole home folder is for the rule on deletions to name.
      if (takesTree && disk.stateFolders.some((folder) => covers(target, folder)) && !covers(target, disk.places.home))
        return `${harm()}, and with it vibelock's state folder`;
    }
    return undefined;
  },
};
