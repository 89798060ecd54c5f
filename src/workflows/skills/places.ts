import path from "node:path";
import { configFolder as claudeFolder } from "../../hosts/claude-code/files.ts";
import { configFolder as codexFolder } from "../../hosts/codex/files.ts";
import type { Scope } from "../../setup/scope.ts";

export interface Place {
  folder: string;
  /** The agents that load it. */
  agents: string[];
}

/** Where agents look for skills, the most widely read first. */
export function skillPlaces(scope: Scope): Place[] {
  const at = (base: string, ...agents: string[]): Place => ({
    folder: path.resolve(scope.root, base, "skills"),
    agents,
  });
  return [
    at(".agents", "codex", "cursor", "cline", "opencode"),
    at(claudeFolder(scope), "claude-code", "cursor", "opencode"),
    at(codexFolder(scope), "codex"),
    at(".cursor", "cursor"),
    at(".cline", "cline"),
    ...(scope.project
      ? [at(".devin", "windsurf"), at(".clinerules", "cline"), at(".opencode", "opencode"), at(".github", "copilot")]
      : [at(".config/devin", "windsurf")]),
  ];
}

/** The fewest folders that reach all of `agents`. */
export function placesFor(scope: Scope, agents: string[]): Place[] {
  const reach = (place: Place): number => place.agents.filter((agent) => agents.includes(agent)).length;
  const [best] = skillPlaces(scope).sort((a, b) => reach(b) - reach(a));
  if (!best || reach(best) === 0) return [];
  const reached = { ...best, agents: best.agents.filter((agent) => agents.includes(agent)) };
  return [
    reached,
    ...placesFor(
      scope,
      agents.filter((agent) => !best.agents.includes(agent)),
    ),
  ];
}
