import path from "node:path";
import { canEdit, commandText, flatName, instructions } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { Subagent } from "../../prompts/source.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import { configFolder } from "./files.ts";

const PREFIX = "$vibelock-";

/** Not in `.agents/skills`, which Cursor and Cline read too. An alias would only be a second skill for the model. */
export const codexShelf: Shelf = (scope, { commands, subagents }) => {
  const agents = path.join(configFolder(scope), "agents");
  const isTaken = takenNames(agents);
  return [
    ...commands
      .filter(({ isAlias }) => !isAlias)
      .map((command) => ({
        path: path.join(configFolder(scope), "skills", flatName(command), "SKILL.md"),
        text: withFrontMatter(
          [`name: ${flatName(command)}`, `description: ${command.description}`],
          commandText(command, PREFIX),
        ),
      })),
    ...subagents.map((subagent) => ({
      path: path.join(agents, `${subagent.name}.toml`),
      text: asRole(subagent),
      isRedundant: isTaken(subagent.name),
    })),
  ];
};

/** Model names vary with the account, so the tier becomes an effort. A JSON string is also a TOML string. */
function asRole(subagent: Subagent): string {
  const settings = {
    name: subagent.name,
    description: subagent.description,
    model_reasoning_effort: subagent.model === "opus" ? "high" : "medium",
    ...(!canEdit(subagent) && { sandbox_mode: "read-only" }),
    developer_instructions: instructions(subagent, PREFIX),
  };
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
    .join("");
}
