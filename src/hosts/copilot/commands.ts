import path from "node:path";
import { commandText, flatName, hintField, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import type { Site } from "../installer.ts";
import { configFolder, sharesWithClaudeCode } from "./files.ts";

/**
 * A skill is also a slash command, and an alias would only be a second skill for the model. Of Claude Code's files
 * Copilot finds the skills and subagents, but not the commands, which lie in subfolders.
 */
export const copilotShelf: Shelf = (scope, { commands, subagents }) => {
  const agents = path.join(configFolder(scope), "agents");
  const folders = scope.project ? [agents, path.join(scope.root, ".claude", "agents")] : [agents];
  const takers = folders.map(takenNames);
  return [
    ...commands
      .filter(({ isAlias }) => !isAlias)
      .map((command) => ({
        path: path.join(configFolder(scope), "skills", flatName(command), "SKILL.md"),
        text: withFrontMatter(
          [`name: ${flatName(command)}`, `description: ${command.description}`, hintField(command)],
          commandText(command),
        ),
        isRedundant: (site: Site) => command.name === "auto-optimize" && sharesWithClaudeCode(site),
      })),
    ...subagents.map((subagent) => {
      const { name, description, tools } = subagent;
      const fields = [`name: ${name}`, `description: ${description}`, `tools: ${JSON.stringify(tools)}`];
      return {
        path: path.join(agents, `${name}.agent.md`),
        text: withFrontMatter(fields, instructions(subagent)),
        isRedundant: (site: Site) => sharesWithClaudeCode(site) || takers.some((isTaken) => isTaken(name)(site)),
      };
    }),
  ];
};
