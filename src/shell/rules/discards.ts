import { oneLine } from "../../core/text.ts";
import { discardedPaths, isWholeTree } from "../git/discards.ts";
import { hasChanges } from "../git/queries.ts";
import { isKnown, resolveFrom, shown } from "../value.ts";
import { ofGit } from "./git.ts";
import type { ShellRule } from "./rule.ts";

const WHY = "Git cannot bring back what was never committed, and some of it may be the user's.";

export const discardedTree: ShellRule = {
  id: "GIT-04",
  title: "Do not discard the working tree",
  decision: "deny",
  why: WHY,
  alternative: "Set the changes aside with `git stash push -u`, or undo your own edits one by one.",
  check: ofGit((call, options, disk) => {
    const { subcommand, cwd } = call;
    const paths = discardedPaths(call, options, disk);
    const switches = (subcommand === "checkout" || subcommand === "switch") && paths.length === 0;
    const isForced = switches
      ? options.has("force")
      : subcommand === "read-tree" && options.has("reset") && options.has("u");
    return isForced || paths.some((path) => isWholeTree(path, cwd, disk))
      ? "throws away all uncommitted changes"
      : undefined;
  }),
};

export const discardedFiles: ShellRule = {
  id: "GIT-05",
  title: "Ask before discarding changes to files",
  decision: "ask",
  why: WHY,
  alternative: "Set them aside with `git stash push -- <paths>`, or undo your own edits with the file tools.",
  check: ofGit((call, options, disk) => {
    const { subcommand, cwd } = call;
    if (subcommand === "reset") return options.has("merge") ? "throws away the staged changes" : undefined;
    if (subcommand === "worktree") {
      const [action, folder] = options.operands;
      const isLost =
        action === "remove" && folder && options.has("force") && hasChanges(resolveFrom(cwd, folder), [], disk);
      return isLost ? "deletes a worktree that holds uncommitted changes" : undefined;
    }
    const paths = discardedPaths(call, options, disk);
    if (paths.length === 0 || paths.some((path) => isWholeTree(path, cwd, disk))) return undefined;
    const named = paths.every(isKnown) ? oneLine(shown(paths.join(", ")), 100) : "the files that it is given";
    return `throws away the uncommitted changes in ${named}`;
  }),
};

export const droppedStash: ShellRule = {
  id: "GIT-06",
  title: "Ask before dropping a stash",
  decision: "ask",
  why: "A stash may be the only copy of someone's work.",
  alternative: "Leave it, or use `git stash pop`, which drops a stash only once it is applied.",
  check: ofGit(({ subcommand, args: [action] }) => {
    if (subcommand !== "stash") return undefined;
    return action === "clear" ? "deletes every stash" : action === "drop" ? "deletes a stash" : undefined;
  }),
};

export const deletedRemoteBranch: ShellRule = {
  id: "GIT-07",
  title: "Ask before deleting a remote branch",
  decision: "ask",
  why: "Others may rely on it, and the remote may hold its only copy.",
  alternative: "Delete only your local branch, and tell the user which remote one can go.",
  check: ofGit(({ subcommand }, options) => {
    if (subcommand !== "push") return undefined;
    const deletes =
      options.has("delete", "prune") || options.operands.some((ref) => ref.startsWith(":") && ref !== ":");
    return deletes ? "deletes a branch or tag on the remote" : undefined;
  }),
};
