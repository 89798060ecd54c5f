import type { Config } from "../config/config.ts";
import { attempt, UserError } from "../core/errors.ts";
import { globMatcher } from "../core/glob.ts";
import { oneLine } from "../core/text.ts";
import { git } from "../git/run.ts";

export const PUSH_RULE = "GIT-20";

/** The local side is whatever the user typed, and may hold spaces. */
const UPDATE = /^.+ ([0-9a-f]{40,64}) (\S+) ([0-9a-f]{40,64})$/;
const isNothing = (id: string): boolean => /^0+$/.test(id);

/** What the push would do to protected branches. `updates` is what git gives a `pre-push` hook. */
export function pushObjections(top: string, updates: string, config: Config): string[] {
  // Unlike a file, a branch is matched whole: `main` does not cover `fix/main`.
  const isProtected = globMatcher(config.git.protectedBranches);
  return updates.split(/\r?\n/).flatMap((line) => {
    if (line.trim() === "") return [];
    const [, ours, ref, theirs] = UPDATE.exec(line) ?? [];
    if (!ours || !ref || !theirs) throw new UserError(`The pre-push hook cannot read "${oneLine(line)}".`);
    const branch = /^refs\/heads\/(.+)/.exec(ref)?.[1];
    if (!branch || isNothing(theirs) || !isProtected(branch)) return [];
    if (isNothing(ours))
      return `${PUSH_RULE}: This deletes the protected branch ${branch}. Only the user may, by taking it out of git.protectedBranches.`;
    // A commit that was never fetched is no ancestor either.
    if (attempt(() => git(top, ["merge-base", "--is-ancestor", theirs, ours]))) return [];
    return `${PUSH_RULE}: This drops commits from the protected branch ${branch}. Fetch, then rebase or merge; undo a commit with git revert.`;
  });
}
