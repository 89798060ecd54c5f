import path from "node:path";
import { parse } from "jsonc-parser";
import { attempt } from "../../core/errors.ts";
import { asObject } from "../../core/json.ts";
import { canEdit, commandText, flatName, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { Subagent } from "../../prompts/source.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import type { Site } from "../installer.ts";
import { configFolder } from "./files.ts";

export const opencodeShelf: Shelf = (scope, { commands, subagents }) => {
  const folder = configFolder(scope);
  const isTaken = takenNames(path.join(folder, "agents"));
  return [
    ...commands.map((command) => ({
      path: path.join(folder, "commands", `${flatName(command)}.md`),
      text: withFrontMatter([`description: ${command.description}`], commandText(command)),
    })),
    ...subagents.map((subagent) => ({
      path: path.join(folder, "agents", `${subagent.name}.md`),
      text: asSubagent(subagent),
      isRedundant: (site: Site) => isTaken(subagent.name)(site) || isDefinedElsewhere(subagent.name, site),
    })),
  ];
};

/** OpenCode merges all definitions of a name, so ours would overwrite the prompt of the user's agent. */
function isDefinedElsewhere(name: string, { scope, pristine }: Site): boolean {
  const folder = configFolder(scope);
  const configs = [folder, ...(scope.project ? [scope.root] : [])].flatMap((base) =>
    ["opencode.json", "opencode.jsonc"].map((file) => attempt(() => pristine.text(path.join(base, file))) ?? ""),
  );
  return (
    pristine.entry(path.join(folder, "agent", `${name}.md`)) !== undefined ||
    configs.some((text) => asObject(asObject(asObject(parse(text)).agent)[name]).prompt !== undefined)
  );
}

/** Models vary with the provider, so a subagent keeps its caller's. */
function asSubagent(subagent: Subagent): string {
  const denied = [...(canEdit(subagent) ? [] : ["edit"]), ...(subagent.tools.includes("Bash") ? [] : ["bash"])];
  const limits = denied.length > 0 ? ["permission:", ...denied.map((tool) => `  ${tool}: deny`)] : [];
  return withFrontMatter([`description: ${subagent.description}`, "mode: subagent", ...limits], instructions(subagent));
}
