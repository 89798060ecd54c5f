import path from "node:path";
import { projectAt } from "../../config/project.ts";
import { readText } from "../../core/files.ts";
import { oneLine, plural } from "../../core/text.ts";
import { gitPaths } from "../../git/run.ts";
import { isActive, readGrants } from "../../locks/grants.ts";
import { readProposals } from "../../watch/proposals.ts";
import { entryAt } from "../leftovers.ts";
import { isOccupied } from "./activity.ts";
import { unfinishedCommits } from "./commits.ts";
import { isRebuildable } from "./ignored.ts";
import type { Worktree } from "./list.ts";

const OPERATIONS = {
  MERGE_HEAD: "a merge",
  "rebase-merge": "a rebase",
  "rebase-apply": "a rebase",
  CHERRY_PICK_HEAD: "a cherry-pick",
  REVERT_HEAD: "a revert",
  sequencer: "a series of commits",
  BISECT_LOG: "a bisection",
  "index.lock": "a git command",
};
const NAMES_SHOWN = 3;

/** Every reason not to remove a worktree. */
export function reasonsToKeep(worktree: Worktree): string[] {
  const lock = readText(path.join(worktree.gitDir, "locked"));
  const operation = Object.entries(OPERATIONS).find(([name]) => entryAt(path.join(worktree.gitDir, name)))?.[1];
  const project = projectAt(worktree.root);
  const proposals = readProposals(project).length;
  return [
    lock !== undefined && (lock.trim() ? `locked (${oneLine(lock)})` : "locked"),
    operation !== undefined && `${operation} in progress`,
    isOccupied(worktree) && "a process is running in it",
    proposals > 0 && plural(proposals, "pending proposal"),
    readGrants(project).some(isActive) && "an unlock in force",
    ...unsavedFiles(worktree),
    ...unfinishedCommits(worktree),
  ].filter((reason) => reason !== false);
}

function unsavedFiles(worktree: Worktree): string[] {
  const { root, gitDir } = worktree;
  // Each choice is spelled out, since the user's git config could hide any of these.
  const flags = ["--untracked-files=normal", "--ignored=matching", "--ignore-submodules=none", "--no-renames"];
  const status = gitPaths(root, ["status", "--porcelain", "-z", ...flags]);
  const marked = (mark: RegExp): string[] => status.filter((line) => mark.test(line)).map((line) => line.slice(3));
  const index = gitPaths(root, ["ls-files", "-z", "-v", "--stage"]);
  const tracked = (mark: RegExp, inner = ""): string[] =>
    index
      .filter((line) => mark.test(line))
      .map((line) => line.slice(line.indexOf("\t") + 1))
      .filter((file) => entryAt(path.join(root, file, inner)));
  return [
    ...listed("uncommitted changes", marked(/^[^?!]/)),
    ...listed("untracked files", marked(/^\?/)),
    ...listed(
      "ignored files that no build makes",
      marked(/^!/).filter((file) => !isRebuildable(worktree, file)),
    ),
    ...listed("files that git was told not to watch", tracked(/^[a-zS]/)),
    ...(entryAt(path.join(gitDir, "modules")) || tracked(/^. 160000/, ".git").length > 0 ? ["submodules"] : []),
  ];
}

function listed(what: string, files: string[]): string[] {
  const more = files.length > NAMES_SHOWN ? ` and ${files.length - NAMES_SHOWN} more` : "";
  return files.length > 0 ? [`${what} (${files.slice(0, NAMES_SHOWN).join(", ")}${more})`] : [];
}
