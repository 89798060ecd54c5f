import { CHAINED_SUFFIX } from "../setup/artifact.ts";
import { NOT_INSTALLED } from "../setup/hook-command.ts";
import { fillTemplate } from "../setup/launchers.ts";

export const GIT_HOOKS = ["pre-commit", "commit-msg", "pre-push"] as const;
export type GitHook = (typeof GIT_HOOKS)[number];

/**
 * The shell line that hands a hook to vibelock. Teams commit it, so it holds no machine's path and never changes.
 * Only exit code 1 refuses: a vibelock that cannot run says so, and lets the commit go on.
 */
function callOf(hook: GitHook, args = '"$@"'): string {
  const run = `"$vibelock" git-hook ${hook} ${args} || [ $? -ne 1 ] || exit 1`;
  // One notice for each commit is enough.
  const otherwise = hook === "pre-commit" ? ` else echo "${NOT_INSTALLED}" >&2;` : "";
  return `vibelock="\${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock"; if [ -x "$vibelock" ]; then ${run};${otherwise} fi`;
}

/** For a script that goes on afterwards. Git gives `pre-push` its input only once, so it is put back for the rest. */
export function leadingCallOf(hook: GitHook): string {
  if (hook !== "pre-push") return callOf(hook);
  const putBack = '[ -z "$vibelock_refs" ] || exec <<VIBELOCK_REFS\n$vibelock_refs\nVIBELOCK_REFS';
  return ["vibelock_refs=$(cat)", putBack, callOf(hook), putBack].join("\n");
}

export function callsVibelock(hook: GitHook, script: string | undefined): boolean {
  return new RegExp(`^[^#\\n]{0,2000}vibelock"? git-hook ${hook}`, "m").test(script ?? "");
}

export function scriptFor(hook: GitHook): string {
  // An earlier `pre-push` may upload or deploy, which a refused push must not.
  const calls =
    hook === "pre-push"
      ? { first: `# This check alone comes before it.\n${leadingCallOf(hook)}\n\n`, call: "exit 0" }
      : { first: "", call: callOf(hook) };
  return fillTemplate("git-hook.sh", { name: hook, suffix: CHAINED_SUFFIX, ...calls });
}

const LEFTHOOK_ARGS = { "pre-commit": "", "commit-msg": '"{1}"', "pre-push": "{files}" };

export function lefthookJob(hook: GitHook, configName: string): string {
  // Lefthook skips a job that has no files, and a push that only drops commits has none. So it is given the config.
  const options = hook === "pre-push" ? `      use_stdin: true\n      files: echo ${configName}\n` : "";
  return `${hook}:\n  commands:\n    vibelock:\n${options}      run: |\n        ${callOf(hook, LEFTHOOK_ARGS[hook])}\n`;
}
