import path from "node:path";
import { commandText, flatName, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { SlashCommand, Subagent } from "../../prompts/source.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import { configFolder } from "./files.ts";

const TOOLS: Record<string, string[]> = {
  Read: ["read_file"],
  Grep: ["grep_search"],
  Glob: ["glob", "list_directory"],
  Bash: ["run_shell_command"],
  Edit: ["replace"],
  Write: ["write_file"],
};

/** Gemini CLI renames both of two commands that share a name, so the global ones are spelled with a hyphen. */
export const geminiShelf: Shelf = (scope, { commands, subagents }) => {
  const agents = path.join(configFolder(scope), "agents");
  const isTaken = takenNames(agents);
  const prefix = scope.project ? "/vibelock:" : "/vibelock-";
  const nameOf = (command: SlashCommand): string =>
    scope.project ? `${command.group}/${command.name}` : flatName(command);
  return [
    ...commands.map((command) => ({
      path: path.join(configFolder(scope), "commands", `${nameOf(command)}.toml`),
      text: asCommand(command, prefix),
    })),
    ...subagents.map((subagent) => ({
      path: path.join(agents, `${subagent.name}.md`),
      text: asSubagent(subagent, prefix),
      isRedundant: isTaken(subagent.name),
    })),
  ];
};

/** A JSON string is also a TOML string. */
function asCommand(command: SlashCommand, prefix: string): string {
  return `description = ${JSON.stringify(command.description)}\nprompt = ${JSON.stringify(commandText(command, prefix))}\n`;
}

/** Model names vary with the account, so a subagent inherits the conversation's. */
function asSubagent(subagent: Subagent, prefix: string): string {
  const tools = subagent.tools.flatMap((tool) => TOOLS[tool] ?? []);
  const fields = [`name: ${subagent.name}`, `description: ${subagent.description}`, `tools: [${tools.join(", ")}]`];
  return withFrontMatter(fields, instructions(subagent, prefix));
}
