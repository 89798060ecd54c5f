import type { Condition } from "./condition.ts";

interface BaseNode {
  id: string;
  name: string;
  /** Where the node starts in its file. */
  line: number;
  /** Seconds. */
  timeout: number;
  onFail: "abort" | "warn";
  condition?: Condition;
}

export type CommandNode = BaseNode & { type: "deterministic"; command: string };
export type AgentNode = BaseNode & { type: "agent"; prompt: string };
export type BlueprintNode = CommandNode | AgentNode;

export interface Blueprint {
  name: string;
  description: string;
  /** When its author means it to be run. Nothing starts a blueprint by itself. */
  trigger: string;
  /** As shown in messages. */
  file: string;
  nodes: BlueprintNode[];
}

export interface NodeResult {
  node: BlueprintNode;
  status: "passed" | "failed" | "timed-out" | "skipped" | "not-run" | "planned";
  /** Why it failed or did not run. */
  reason?: string;
  /** With `auto` resolved. */
  command?: string;
  /** What a command printed, or an agent's last message. */
  output?: string;
  exitCode?: number;
  durationMs?: number;
  costUsd?: number;
  logFile?: string;
}

export const hasFailed = ({ status }: NodeResult): boolean => status === "failed" || status === "timed-out";
export const hasRun = (result: NodeResult): boolean => result.status === "passed" || hasFailed(result);
