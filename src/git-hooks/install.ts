import path from "node:path";
import { type Installation, readInstallation } from "../config/installation.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import type { Problem, Site } from "../hosts/installer.ts";
import type { Artifact } from "../setup/artifact.ts";
import type { Draft } from "../setup/draft.ts";
import { type Scope, shown } from "../setup/scope.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { setUpFolders, wantsGitHooks } from "./projects.ts";
import { callsVibelock, GIT_HOOKS, type GitHook, leadingCallOf, lefthookJob } from "./scripts.ts";
import { inSlot, releaseChained, scriptAt, slotNames } from "./slots.ts";

interface Places {
  layout?: Layout;
  isWanted: boolean;
  /** Those that may hold something of ours. */
  files: string[];
}

export interface GitHooksPlan {
  /** Only when hooks are installed. */
  layout?: Layout;
  artifacts: Artifact[];
  /** Why they are not, though the profile has them. */
  problems: Problem[];
}

export function gitHookPlaces({ project, setupFile }: Scope, installation: Installation): Places {
  const isWanted = wantsGitHooks(installation);
  // Worktrees share their hooks, so a project that never asked for them leaves them alone.
  const isConcerned = isWanted || wantsGitHooks(readInstallation(setupFile)) || installation.agents.length === 0;
  const repository = project?.repository;
  const layout = repository && isConcerned ? attempt(() => layoutOf(repository)) : undefined;
  if (!project || !repository || !layout) return { isWanted, files: [] };

  const { top, folder, isShared, huskyScripts, lefthookConfig } = layout;
  const isKept = isWanted || setUpFolders(top).some(({ root, wantsHooks }) => wantsHooks && root !== project.root);
  // In a fresh clone husky is not active yet, and what the team committed for it has to stay.
  const husky = huskyScripts ?? (isKept ? [] : path.join(top, ".husky"));
  const folders = (isShared ? [] : [folder]).concat(husky);
  const scripts = folders.flatMap((one) => GIT_HOOKS.flatMap((hook) => slotNames(one, hook)));
  return { layout, isWanted: isKept, files: scripts.concat(lefthookConfig ?? []) };
}

export function planGitHooks({ scope, pristine }: Site, { layout, isWanted }: Places): GitHooksPlan {
  if (layout && !layout.isShared) {
    for (const hook of GIT_HOOKS) releaseChained(pristine, layout.folder, hook);
    if (isWanted) return { layout, artifacts: artifactsFor(layout, pristine), problems: [] };
  }
  return { artifacts: [], problems: isWanted ? whyNot(scope, layout) : [] };
}

function artifactsFor({ top, folder, huskyScripts, lefthookConfig }: Layout, pristine: Draft): Artifact[] {
  if (huskyScripts) {
    // At the top, as the script may end in `exit` or `exec`. Husky hands it to `sh`, whatever its first line is.
    return GIT_HOOKS.map((hook) => ({
      kind: "block",
      path: path.join(huskyScripts, hook),
      text: leadingCallOf(hook),
      withinBytes: 0,
    }));
  }
  // Lefthook throws out any script but its own. As one of its jobs, we are still run after it has.
  const jobs = GIT_HOOKS.filter((hook) => lefthookConfig && canTakeJob(scriptAt(pristine, lefthookConfig), hook));
  const isRunByLefthook = (hook: GitHook) =>
    jobs.includes(hook) && scriptAt(pristine, path.join(folder, hook)).includes("call_lefthook");
  const scripts = GIT_HOOKS.flatMap((hook) => (isRunByLefthook(hook) ? [] : inSlot(pristine, folder, hook)));
  if (!lefthookConfig || jobs.length === 0) return scripts;
  const text = jobs.map((hook) => lefthookJob(hook, displayPath(top, lefthookConfig))).join("");
  return [...scripts, { kind: "block", path: lefthookConfig, text }];
}

/** Lines can be added to a block mapping that lacks the key. */
function canTakeJob(config: string, hook: GitHook): boolean {
  return !new RegExp(`^(?:["']?${hook}["']?\\s*:|\\{|\\.\\.\\.)`, "m").test(config);
}

function whyNot(scope: Scope, layout: Layout | undefined): Problem[] {
  const warning = (reason: string, fix: string): Problem[] => [
    { severity: "warning", message: `No git hooks are installed: ${reason}.`, fix },
  ];
  if (!scope.project) {
    return warning(
      "they belong to a repository, not to a global install",
      "Run vibelock setup --profile full in each.",
    );
  }
  if (!layout) return warning("git finds no repository here", "Once it does, run vibelock setup again.");
  const lacking = GIT_HOOKS.filter((hook) => !callsVibelock(hook, readText(path.join(layout.folder, hook))));
  if (lacking.length === 0) return [];
  return warning(
    `core.hooksPath leads to ${shown(scope, layout.folder)}, which other repositories may share`,
    "Run git config core.hooksPath .githooks and vibelock setup, or call vibelock from the shared hooks: " +
      lacking.map((hook) => `vibelock git-hook ${hook} "$@"`).join(" and "),
  );
}
