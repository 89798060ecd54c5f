import { attempt } from "../../core/errors.ts";
import { plural } from "../../core/text.ts";
import { gitLines } from "../../git/history.ts";
import type { Worktree } from "./list.ts";

const TRUNKS = ["main", "master", "trunk", "develop"];
const ALL_REFS = ["--branches", "--tags", "--remotes"];

/** The committed or stashed work that a worktree still stands for. */
export function unfinishedCommits({ root, commonDir }: Worktree): string[] {
  const ask = (...args: string[]): string[] => gitLines(root, args);
  const count = (tips: string[], known: string[]): number =>
    Number(ask("rev-list", "--count", "--ignore-missing", ...tips, "--not", ...known, "--")[0]);
  const branch = attempt(() => ask("symbolic-ref", "-q", "HEAD")[0]);
  const mainBranch = attempt(() => ask(`--git-dir=${commonDir}`, "symbolic-ref", "-q", "HEAD")) ?? [];
  const trunks = ask(
    "for-each-ref",
    "--format=%(refname)",
    ...mainBranch,
    "refs/remotes/*/HEAD",
    ...TRUNKS.flatMap((name) => [`refs/heads/${name}`, `refs/remotes/*/${name}`]),
  ).filter((ref) => ref !== branch && (!ref.startsWith("refs/heads/") || isTrunk(ref, mainBranch)));

  const visits = ask("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", "HEAD", "--");
  // The worktree's reflog and own refs go with it, and may be all that leads to these commits.
  const leftBehind = visits.flatMap((visit) => / checkout: moving from ([0-9a-f]{40,64}) /.exec(visit)?.[1] ?? []);
  const ownRefs = ask("for-each-ref", "--format=%(objectname)", "refs/worktree");
  const unreachable = count(["HEAD", ...new Set(leftBehind), ...ownRefs], ALL_REFS);
  const unmerged = unreachable > 0 ? 0 : count(["HEAD"], trunks);

  const visited = [...ask("rev-parse", "HEAD"), ...visits.map((visit) => visit.split(" ")[0])];
  const label = branch?.replace("refs/heads/", "") ?? "(no branch)";
  const stashes = ask("stash", "list", "--no-show-signature", "--format=%P%x00%s").filter((stash) => {
    const isOnLabel = [`\0WIP on ${label}: `, `\0On ${label}: `].some((start) => stash.includes(start));
    return isOnLabel && (branch !== undefined || visited.includes(stash.split(" ")[0]));
  });
  return [
    ...(unreachable > 0 ? [`${plural(unreachable, "commit")} on no branch`] : []),
    ...(unmerged > 0 ? [plural(unmerged, "unmerged commit")] : []),
    ...(stashes.length > 0 ? ["stashed work"] : []),
  ];
}

/** To git, the pattern `refs/heads/main` also matches `refs/heads/main/topic`. */
function isTrunk(ref: string, mainBranch: string[]): boolean {
  return mainBranch.includes(ref) || TRUNKS.includes(ref.replace("refs/heads/", ""));
}
