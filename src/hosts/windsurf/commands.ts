import path from "node:path";
import { commandText, flatName, hintField, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { SlashCommand, Subagent } from "../../prompts/source.ts";
import { withFrontMatter } from "../../rules/render.ts";

const TOOLS: Record<string, string> = { Bash: "exec" };

/** Devin has skills and no workflows. Cascade has workflows and no subagents. */
export const windsurfShelf: Shelf = ({ project, root }, { commands, subagents }) => {
  const configHome = (process.platform === "win32" && process.env.APPDATA) || path.join(root, ".config");
  const devin = project ? path.join(root, ".devin") : path.join(configHome, "devin");
  const workflows = path.join(root, project ? ".windsurf/workflows" : ".codeium/windsurf/global_workflows");
  return [
    ...commands.map((command) => ({
      path: path.join(devin, "skills", flatName(command), "SKILL.md"),
      text: asSkill(command),
    })),
    ...subagents.map((subagent) => ({
      path: path.join(devin, "agents", subagent.name, "AGENT.md"),
      text: asSubagent(subagent),
    })),
    ...commands.map((command) => ({
      path: path.join(workflows, `${flatName(command)}.md`),
      text: withFrontMatter([`description: ${command.description}`], commandText(command)),
    })),
  ];
};

function asSkill(command: SlashCommand): string {
  const fields = [`name: ${flatName(command)}`, `description: ${command.description}`, hintField(command)];
  return withFrontMatter([...fields, ...(command.isAlias ? ["triggers:", "  - user"] : [])], commandText(command));
}

function asSubagent(subagent: Subagent): string {
  const tools = subagent.tools.map((tool) => `  - ${TOOLS[tool] ?? tool.toLowerCase()}`);
  const fields = [`name: ${subagent.name}`, `description: ${subagent.description}`, "allowed-tools:", ...tools];
  return withFrontMatter(fields, instructions(subagent));
}
