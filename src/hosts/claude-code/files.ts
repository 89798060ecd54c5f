import path from "node:path";
import type { Scope } from "../../setup/scope.ts";

export function configFolder(scope: Scope): string {
  const moved = scope.project ? undefined : process.env.CLAUDE_CONFIG_DIR;
  return path.resolve(moved || path.join(scope.root, ".claude"));
}

/**
 * Started in a subfolder, Claude Code reads only the root's local file, so a project gets the hooks in both.
 * A command that stands in two files runs once.
 */
export function settingsFiles(scope: Scope): string[] {
  const names = scope.project ? ["settings.json", "settings.local.json"] : ["settings.json"];
  return names.map((name) => path.join(configFolder(scope), name));
}

/** The instruction files that keep Claude Code from reading `AGENTS.md`. The index goes in the first. */
export function memoryFiles(scope: Scope): [string, ...string[]] {
  const nested = path.join(configFolder(scope), "CLAUDE.md");
  if (!scope.project) return [nested];
  return [path.join(scope.root, "CLAUDE.md"), nested, path.join(scope.root, "CLAUDE.local.md")];
}

export const IMPORT_AGENTS = "@AGENTS.md";
