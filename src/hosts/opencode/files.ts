import path from "node:path";
import type { Scope } from "../../setup/scope.ts";

export function configFolder({ project, root }: Scope): string {
  if (project) return path.join(root, ".opencode");
  return path.resolve(process.env.XDG_CONFIG_HOME || path.join(root, ".config"), "opencode");
}

export const pluginFile = (scope: Scope): string => path.join(configFolder(scope), "plugins", "vibelock.js");

/** OpenCode loads no rule files, so these are only read when the index points the model to them. */
export const rulesFolder = (scope: Scope): string => path.join(configFolder(scope), "vibelock");

/** OpenCode loads only the first of these that exists. */
export function instructionFiles(scope: Scope): [usual: string, claudes: string, ...older: string[]] {
  const at = (name: string): string => path.join(scope.root, name);
  return scope.project
    ? [at("AGENTS.md"), at("CLAUDE.md"), at("CONTEXT.md")]
    : [path.join(configFolder(scope), "AGENTS.md"), at(".claude/CLAUDE.md")];
}
