import path from "node:path";
import type { Scope } from "../../setup/scope.ts";
import type { Site } from "../installer.ts";

export function configFolder(scope: Scope): string {
  if (scope.project) return path.join(scope.root, ".github");
  return path.resolve(process.env.COPILOT_HOME || path.join(scope.root, ".copilot"));
}

export const hooksFile = (scope: Scope): string => path.join(configFolder(scope), "hooks", "vibelock.json");

/** Copilot's own state, with the folders that the user trusts. Older versions kept the settings in it too. */
export const stateFile = (user: Scope): string => path.join(configFolder(user), "config.json");

/** From the weakest to the strongest. In a project, Copilot takes Claude Code's settings for its own. */
export function settingsFiles(scope: Scope): string[] {
  if (!scope.project) return [stateFile(scope), path.join(configFolder(scope), "settings.json")];
  return [".claude", ".github/copilot"].flatMap((folder) =>
    ["settings.json", "settings.local.json"].map((name) => path.join(scope.root, folder, name)),
  );
}

/** Copilot reads a project's `.claude`, but not the user's. */
export function sharesWithClaudeCode({ scope, installation }: Site): boolean {
  return scope.project !== undefined && installation.agents.includes("claude-code");
}
