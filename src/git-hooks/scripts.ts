import { CHAINED_SUFFIX } from "../setup/artifact.ts";
import { NOT_INSTALLED } from "../setup/hook-command.ts";
import { fillTemplate } from "../setup/launchers.ts";

export const GIT_HOOKS = ["pre-commit", "commit-msg"] as const;
export type GitHook = (typeof GIT_HOOKS)[number];

/**
 * The shell line that hands a hook to vibelock. Teams commit it, so it holds no machine's path and never changes.
 * Only exit code 1 refuses: a vibelock that cannot run says so, and lets the commit go on.
 */
export function callOf(hook: GitHook, args = '"$@"'): string {
  const run = `"$vibelock" git-hook ${hook} ${args} || [ $? -ne 1 ] || exit 1`;
  // One notice for each commit is enough.
  const otherwise = hook === "pre-commit" ? ` else echo "${NOT_INSTALLED}" >&2;` : "";
  return `vibelock="\${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock"; if [ -x "$vibelock" ]; then ${run};${otherwise} fi`;
}

export function callsVibelock(hook: GitHook, script: string | undefined): boolean {
  return new RegExp(`^[^#\\n]*vibelock"? git-hook ${hook}`, "m").test(script ?? "");
}

export function scriptFor(hook: GitHook): string {
  return fillTemplate("git-hook.sh", { name: hook, suffix: CHAINED_SUFFIX, call: callOf(hook) });
}

export function lefthookJob(hook: GitHook): string {
  return `${hook}:\n  commands:\n    vibelock:\n      run: |\n        ${callOf(hook, hook === "commit-msg" ? '"{1}"' : "")}\n`;
}
