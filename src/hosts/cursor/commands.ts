import path from "node:path";
import { canEdit, commandText, flatName, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import type { Site } from "../installer.ts";

export const cursorShelf: Shelf = ({ root }, { commands, subagents }) => {
  const agents = path.join(root, ".cursor", "agents");
  const isTaken = takenNames(agents);
  return [
    ...commands.map((command) => ({
      path: path.join(root, ".cursor", "commands", `${flatName(command)}.md`),
      text: withFrontMatter([`description: ${command.description}`], commandText(command)),
    })),
    ...subagents.map((subagent) => {
      const { name, description } = subagent;
      const fields = [`name: ${name}`, `description: ${description}`, `readonly: ${!canEdit(subagent)}`];
      return {
        path: path.join(agents, `${name}.md`),
        text: withFrontMatter(fields, instructions(subagent)),
        // Cursor also reads Claude Code's subagents.
        isRedundant: (site: Site) => site.installation.agents.includes("claude-code") || isTaken(name)(site),
      };
    }),
  ];
};
