import path from "node:path";
import { readText, statOf } from "../core/files.ts";
import type { Problem } from "../hosts/installer.ts";
import { CHAINED_SUFFIX } from "../setup/artifact.ts";
import { Draft } from "../setup/draft.ts";
import type { Plan } from "../setup/plan.ts";
import { shown } from "../setup/scope.ts";
import type { Layout } from "./layout.ts";
import { callsVibelock, GIT_HOOKS, type GitHook } from "./scripts.ts";
import { slotOf } from "./slots.ts";

/** Follows each hook from git to vibelock by reading. Running one would run the user's own hooks too. */
export function diagnoseGitHooks({ gitHooks: { layout, problems }, site }: Plan): Problem[] {
  if (!layout) return problems;
  return GIT_HOOKS.flatMap((hook): Problem[] => {
    const entry = path.join(layout.folder, hook);
    const files = route(layout, hook);
    const fault = (file: string, what: string, fix = "Run vibelock setup."): Problem[] => [
      { severity: "error", message: `The ${hook} hook is off: ${shown(site.scope, file)} ${what}.`, fix },
    ];
    if (layout.huskyScripts && !statOf(entry)) return fault(entry, "is missing", "Run npx husky.");
    if (!callsVibelock(hook, readText(files.caller))) return fault(files.caller, "does not call vibelock");
    const idle = files.executables.find((file) => process.platform !== "win32" && !((statOf(file)?.mode ?? 0) & 0o100));
    return idle ? fault(idle, "is not executable", "Make it so, with chmod +x.") : keptOutHusky(entry, hook);
  });
}

/** The file that has to call vibelock, and those that have to be executable for git to get there. */
function route({ folder, huskyScripts, lefthookConfig }: Layout, hook: GitHook) {
  const entry = path.join(folder, hook);
  if (huskyScripts) return { caller: path.join(huskyScripts, hook), executables: [entry] };
  if (lefthookConfig && readText(entry)?.includes("call_lefthook"))
    return { caller: lefthookConfig, executables: [entry] };
  const slot = slotOf(new Draft(), folder, hook);
  return { caller: slot, executables: [entry, slot] };
}

/** Husky 4 skips a hook whose place is taken, so ours can be the reason that the user's does not run. */
function keptOutHusky(entry: string, hook: GitHook): Problem[] {
  const hasHusky = readText(path.join(path.dirname(entry), "husky.local.sh")) !== undefined;
  if (!hasHusky || statOf(entry + CHAINED_SUFFIX)) return [];
  const fix = "Run vibelock setup --profile core, npm rebuild husky, then vibelock setup with your profile.";
  return [{ severity: "warning", message: `Husky could not install its ${hook} hook, as vibelock's was there.`, fix }];
}
