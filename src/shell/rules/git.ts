import type { Disk } from "../disk.ts";
import { asBoolean, type GitCall, gitCallOf } from "../git/call.ts";
import { subcommandOptions } from "../git/subcommands.ts";
import type { Invocation } from "../invocation.ts";
import type { Options } from "../options.ts";
import type { ShellRule } from "./rule.ts";

/** A check that sees only runs of git that would take effect. */
export function ofGit(
  check: (call: GitCall, options: Options, disk: Disk, invocation: Invocation) => string | undefined,
) {
  return (invocation: Invocation, disk: Disk): string | undefined => {
    const call = gitCallOf(invocation);
    const options = call && subcommandOptions(call);
    return options && check(call, options, disk, invocation);
  };
}

export const forcePush: ShellRule = {
  id: "GIT-01",
  title: "No force or mirror push",
  decision: "deny",
  why: "Commits that others pushed would be lost.",
  alternative:
    "Push the branch normally. After a rebase, use `git push --force-with-lease` with no `--force` or `+`: it stops if someone else has pushed.",
  check: ofGit(({ subcommand, config }, options) => {
    if (subcommand !== "push" && subcommand !== "send-pack") return undefined;
    const settings = (name: string): string[] =>
      [...config].filter(([key]) => key.startsWith("remote.") && key.endsWith(`.${name}`)).map(([, value]) => value);
    if (options.has("mirror") || settings("mirror").some(asBoolean)) return "overwrites or deletes every remote branch";
    // Refspecs on the command line, which follow the remote, replace the configured ones.
    const refspecs = options.operands.length > 1 ? options.operands : [...options.operands, ...settings("push")];
    const isForced = options.has("force") || refspecs.some((refspec) => refspec.startsWith("+"));
    return isForced ? "overwrites the remote's history" : undefined;
  }),
};

export const hardReset: ShellRule = {
  id: "GIT-02",
  title: "No hard reset",
  decision: "deny",
  why: "Git cannot bring back what was never committed, and some of it may be the user's.",
  alternative:
    "Set the changes aside with `git stash push -u`, or move the branch with `git reset --keep <commit>`, which stops rather than lose work.",
  check: ofGit(({ subcommand }, options) =>
    subcommand === "reset" && options.has("hard") ? "throws away all uncommitted changes" : undefined,
  ),
};

export const forcedClean: ShellRule = {
  id: "GIT-03",
  title: "No forced clean",
  decision: "deny",
  why: "Git has no copy of them, and they can include new source files and local settings.",
  alternative:
    "List them with `git clean -n` and delete by name the ones you made, or set them aside with `git stash push -u`.",
  check: ofGit(({ subcommand, config }, options) => {
    const isForced = options.has("force") || asBoolean(config.get("clean.requireforce")) === false;
    return subcommand === "clean" && isForced ? "deletes untracked files" : undefined;
  }),
};
