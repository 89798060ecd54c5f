import path from "node:path";
import { configFolder as claudeFolder } from "../../hosts/claude-code/files.ts";
import { configFolder as codexFolder } from "../../hosts/codex/files.ts";
import { configFolder as copilotFolder } from "../../hosts/copilot/files.ts";
import { configFolder as geminiFolder } from "../../hosts/gemini/files.ts";
import { configFolder as opencodeFolder } from "../../hosts/opencode/files.ts";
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
  // An agent whose home was moved no longer looks in the user's `.agents`.
  const unmoved = Object.entries({ gemini: "GEMINI_CLI_HOME", copilot: "COPILOT_HOME" })
    .filter(([, variable]) => scope.project || !process.env[variable])
    .map(([agent]) => agent);
  return [
    at(".agents", "codex", "cursor", "cline", "opencode", ...unmoved),
    at(claudeFolder(scope), "claude-code", "cursor", "opencode"),
    at(codexFolder(scope), "codex"),
    at(".cursor", "cursor"),
    at(".cline", "cline"),
    at(geminiFolder(scope), "gemini"),
    at(opencodeFolder(scope), "opencode"),
    at(copilotFolder(scope), "copilot"),
    at(".roo", "roo"),
    ...(scope.project ? [at(".devin", "windsurf"), at(".clinerules", "cline")] : [at(".config/devin", "windsurf")]),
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
