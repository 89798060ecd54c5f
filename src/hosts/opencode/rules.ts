import path from "node:path";
import type { Artifact } from "../../setup/artifact.ts";
import { shown } from "../../setup/scope.ts";
import { memoryFiles } from "../claude-code/files.ts";
import { onDemand, type Site } from "../installer.ts";
import { instructionFiles, rulesFolder } from "./files.ts";

/** Gives OpenCode the index once, and never by a new file that would hide one of the user's. */
export function instructions(site: Site): Artifact[] {
  const { scope, pristine, rules, installation } = site;
  const has = (host: string): boolean => installation.agents.includes(host) && !installation.unenforced?.includes(host);
  const files = instructionFiles(scope);
  const [usual, claudes] = files;
  const hasClaudes = has("claude-code") && memoryFiles(scope)[0] === claudes;
  const loaded = files.find((file) => pristine.text(file) !== undefined || (hasClaudes && file === claudes)) ?? usual;
  if ((scope.project && has("codex")) || (hasClaudes && loaded === claudes)) return [];

  const folder = rulesFolder(scope);
  const text = rules.index(`${shown(scope, folder)}/`);
  // Claude Code would read a block in that file too: beside its own index, or in every project of the user's.
  const isReadByClaude = scope.project ? hasClaudes : loaded === claudes;
  const index: Artifact =
    isReadByClaude && has("opencode")
      ? { kind: "own", path: path.join(folder, "index.md"), text }
      : { kind: "block", path: loaded, text };
  return [index, ...onDemand(folder, site.rules.topics)];
}

/** Whether OpenCode's own index is in one of these files of the project, which other hosts read too. */
export function opencodeIndexIsIn(site: Site, ...names: string[]): boolean {
  const { agents, unenforced } = site.installation;
  if (!agents.includes("opencode") || unenforced?.includes("opencode")) return false;
  const [index] = instructions(site);
  return names.some((name) => index?.path === path.join(site.scope.root, name));
}
