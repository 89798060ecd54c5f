import path from "node:path";
import { commandText, flatName, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { Subagent } from "../../prompts/source.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";

const TOOLS: Record<string, string> = {
  Read: "read_files",
  Grep: "search_codebase",
  Glob: "search_codebase",
  Bash: "run_commands",
  Edit: "editor",
  Write: "editor",
};

export const clineShelf: Shelf = ({ project, root }, { commands, subagents }) => {
  const workflows = path.join(root, project ? ".clinerules/workflows" : "Documents/Cline/Workflows");
  const agents = path.join(root, ".cline", "agents");
  const isTaken = takenNames(agents);
  return [
    ...commands.map((command) => ({
      path: path.join(workflows, `${flatName(command)}.md`),
      text: withFrontMatter([`description: ${command.description}`], commandText(command)),
    })),
    ...subagents.map((subagent) => ({
      path: path.join(agents, `${subagent.name}.yaml`),
      text: asSubagent(subagent),
      isRedundant: isTaken(subagent.name),
    })),
  ];
};

function asSubagent(subagent: Subagent): string {
  const tools = [...new Set(subagent.tools.map((tool) => TOOLS[tool]))];
  const fields = [`name: ${subagent.name}`, `description: ${subagent.description}`, `tools: ${tools.join(", ")}`];
  return withFrontMatter(fields, instructions(subagent));
}
