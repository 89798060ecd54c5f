import path from "node:path";
import { commandText, hintField, instructions, LAUNCHER } from "../../prompts/render.ts";
import type { Shelf } from "../../prompts/shelf.ts";
import type { SlashCommand, Subagent } from "../../prompts/source.ts";
import { takenNames } from "../../prompts/taken-names.ts";
import { withFrontMatter } from "../../rules/render.ts";
import { configFolder } from "./files.ts";

const PREFIX = "/vibelock:";

/** These only report, so a command that uses one may run it without a prompt. */
const REPORTS = [
  "check",
  "stats",
  "log",
  "grade",
  "explain",
  "rules",
  "recall",
  "locks list",
  "optimize status",
  "learn",
  "skill list",
  "skill check",
  "preflight",
  "route",
  "exec-plan status",
];

/** The model finds it as a skill, so the command is only for the user to type. */
const isSkill = ({ name }: SlashCommand): boolean => name === "auto-optimize";

export const claudeCodeShelf: Shelf = (scope, { commands, subagents }) => {
  const agents = path.join(configFolder(scope), "agents");
  const isTaken = takenNames(agents);
  return [
    ...commands.map((command) => ({
      path: path.join(configFolder(scope), "commands", command.group, `${command.name}.md`),
      text: asCommand(command),
    })),
    ...commands.filter(isSkill).map((command) => ({
      path: path.join(configFolder(scope), "skills", command.name, "SKILL.md"),
      text: withFrontMatter(
        [`name: ${command.name}`, `description: ${command.description}`],
        commandText(command, PREFIX),
      ),
    })),
    ...subagents.map((subagent) => ({
      path: path.join(agents, `${subagent.name}.md`),
      text: asSubagent(subagent),
      isRedundant: isTaken(subagent.name),
    })),
  ];
};

function asCommand(command: SlashCommand): string {
  const reports = REPORTS.filter((name) => command.body.includes(`\`vibelock ${name}`));
  const fields = [
    `description: ${command.description}`,
    hintField(command),
    `allowed-tools: ${reports.map((name) => `Bash(${LAUNCHER} ${name}:*)`).join(", ")}`,
    ...(command.isAlias || isSkill(command) ? ["disable-model-invocation: true"] : []),
  ];
  return withFrontMatter(fields, commandText(command, PREFIX));
}

function asSubagent(subagent: Subagent): string {
  const { name, description, tools, model } = subagent;
  const fields = [`name: ${name}`, `description: ${description}`, `tools: ${tools.join(", ")}`, `model: ${model}`];
  return withFrontMatter(fields, instructions(subagent, PREFIX));
}
