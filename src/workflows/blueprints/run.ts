import { UserError } from "../../core/errors.ts";
import type { Agent } from "../agent/client.ts";
import { type Blueprint, type BlueprintNode, hasFailed, type NodeResult } from "./blueprint.ts";
import { resolveCommand } from "./commands.ts";
import { holds } from "./holds.ts";
import { agentFor, firstInNeed, NO_AGENT, prepare } from "./prepare.ts";
import { runAgentNode, runCommandNode, type Setting } from "./steps.ts";

export interface BlueprintRun {
  results: NodeResult[];
  warnings: string[];
  /** The node whose failure ended the run. */
  abortedBy?: BlueprintNode;
  /** Why the run could not go on, once it had begun. */
  error?: string;
  agent?: Agent;
}

/** Runs the nodes in order. What is known to be wrong at the start is thrown as a `UserError`, before any of them. */
export async function runBlueprint(blueprint: Blueprint, setting: Setting, dryRun = false): Promise<BlueprintRun> {
  const { project, config } = setting;
  const run: BlueprintRun = { results: [], warnings: await prepare(blueprint, setting) };
  const needy = setting.agent === NO_AGENT ? undefined : firstInNeed(blueprint);
  if (needy) run.agent = await agentFor(blueprint, needy, setting);

  const take = async (node: BlueprintNode): Promise<NodeResult> => {
    const skipped = (reason?: string): NodeResult => ({ node, status: "skipped", reason });
    if (run.abortedBy || run.error) return { node, status: "not-run" };
    if (!dryRun && node.condition && !holds(node.condition.test, run.results, project.root))
      return skipped(`"${node.condition.text}" does not hold`);
    if (node.type === "agent") {
      if (setting.agent === NO_AGENT) return skipped(`--agent ${NO_AGENT}`);
      if (dryRun) return { node, status: "planned" };
      run.agent ??= await agentFor(blueprint, node, setting);
      setting.onStart?.(node);
      return runAgentNode(node, run.agent, run.results, project);
    }
    const { line, reason } = resolveCommand(node.command, project, config);
    if (line === undefined) return skipped(reason);
    if (dryRun) return { node, status: "planned", command: line };
    // Judged again, as the verdict depends on files that earlier nodes may have changed.
    const refusal = (await setting.judge(line)).find(({ refuses }) => refuses);
    if (refusal) throw new UserError(`The shell guard refused a node. ${refusal.text}`);
    setting.onStart?.(node);
    return runCommandNode(node, line, project);
  };

  for (const node of blueprint.nodes) {
    const result = await take(node).catch((error: unknown): NodeResult => {
      if (!(error instanceof UserError)) throw error;
      run.error = error.message;
      return { node, status: "not-run" };
    });
    if (hasFailed(result) && node.onFail === "abort") run.abortedBy = node;
    run.results.push(result);
    setting.onResult?.(result);
  }
  return run;
}
