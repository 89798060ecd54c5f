import { redactSecrets } from "../../secrets/redact.ts";
import { type Blueprint, hasRun, type NodeResult } from "./blueprint.ts";
import type { BlueprintRun } from "./run.ts";

const safe = (text: string | undefined): string | null => (text === undefined ? null : redactSecrets(text));

/** `null` if any agent that ran reported no cost. */
export function costOf(results: NodeResult[]): number | null {
  const costs = results.filter((result) => result.node.type === "agent" && hasRun(result)).map((one) => one.costUsd);
  return costs.every((cost) => cost !== undefined) ? costs.reduce((sum, cost) => sum + cost, 0) : null;
}

/** What `blueprint run --json` prints. */
export function reportOf(blueprint: Blueprint, run: BlueprintRun, dryRun: boolean): object {
  return {
    schema: 1,
    blueprint: safe(blueprint.name),
    dryRun,
    ok: !run.abortedBy && !run.error,
    error: run.error ?? null,
    agent: run.agent?.name ?? null,
    costUsd: costOf(run.results),
    warnings: run.warnings,
    nodes: run.results.map(({ node, status, ...result }) => ({
      id: safe(node.id),
      name: safe(node.name),
      type: node.type,
      status,
      reason: safe(result.reason),
      condition: safe(node.condition?.text),
      onFail: node.onFail,
      timeout: node.timeout,
      command: safe(result.command),
      exitCode: result.exitCode ?? null,
      durationMs: result.durationMs ?? null,
      costUsd: result.costUsd ?? null,
      output: result.output ?? null,
      logFile: result.logFile ?? null,
    })),
  };
}
