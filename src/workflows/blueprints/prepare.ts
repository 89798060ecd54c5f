import { UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";
import type { Agent } from "../agent/client.ts";
import { agentsNamed } from "../agent/find.ts";
import { guardedAgent } from "../agent/run.ts";
import type { Blueprint, BlueprintNode } from "./blueprint.ts";
import { onlyChecks, resolveCommand } from "./commands.ts";
import { asksGit } from "./holds.ts";
import type { Setting } from "./steps.ts";

export const NO_AGENT = "none";

const placeOf = ({ file }: Blueprint, { line, id }: BlueprintNode): string => oneLine(`${file}:${line}: node "${id}"`);

/** Throws for all that would stop the run half-way and is known now. Gives the shell guard's warnings. */
export async function prepare(blueprint: Blueprint, setting: Setting): Promise<string[]> {
  const { project, config, agent } = setting;
  if (agent !== NO_AGENT) agentsNamed(agent);
  const warnings: string[] = [];
  for (const node of blueprint.nodes) {
    const place = placeOf(blueprint, node);
    if (node.condition && asksGit(node.condition.test) && !project.repository)
      throw new UserError(`${place} uses changed(), and this is not a git repository.`);
    const { line } = node.type === "agent" ? {} : resolveCommand(node.command, project, config);
    for (const { refuses, text } of line ? await setting.judge(line) : []) {
      if (refuses) throw new UserError(`${place} is refused, so nothing was run. ${text}`);
      warnings.push(`${place}: ${text}`);
    }
  }
  return warnings;
}

/** The agent node to find a CLI for at the start. One that only follows checks can wait until its condition holds. */
export function firstInNeed({ nodes }: Blueprint): BlueprintNode | undefined {
  const mayChange = (node: BlueprintNode): boolean => node.type === "deterministic" && !onlyChecks(node.command);
  return nodes.find((node, at) => node.type === "agent" && (!node.condition || nodes.slice(0, at).some(mayChange)));
}

export async function agentFor(blueprint: Blueprint, node: BlueprintNode, setting: Setting): Promise<Agent> {
  try {
    return await guardedAgent(setting.agent, setting.project.root);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const wayOut = `To skip agent nodes, pass --agent ${NO_AGENT}.`;
    throw new UserError(`${placeOf(blueprint, node)} needs an agent. ${error.message} ${wayOut}`);
  }
}
