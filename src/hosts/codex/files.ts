import path from "node:path";
import type { Scope } from "../../setup/scope.ts";

/** Codex cuts a project's instructions off here, unless `project_doc_max_bytes` says otherwise. */
export const INSTRUCTIONS_CAP_BYTES = 32_768;

export function configFolder(scope: Scope): string {
  const moved = scope.project ? undefined : process.env.CODEX_HOME;
  return path.resolve(moved || path.join(scope.root, ".codex"));
}

export function hooksFile(scope: Scope): string {
  return path.join(configFolder(scope), "hooks.json");
}

/** Where the override exists, Codex reads it instead. */
export function instructionFiles(scope: Scope): { usual: string; override: string } {
  const folder = scope.project ? scope.root : configFolder(scope);
  return { usual: path.join(folder, "AGENTS.md"), override: path.join(folder, "AGENTS.override.md") };
}
