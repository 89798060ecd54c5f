import type { JsonObject } from "../../core/json.ts";
import type { Scope } from "../../setup/scope.ts";

export const AGENTS = ["claude-code", "codex"] as const;
export type AgentName = (typeof AGENTS)[number];

/** An agent's CLI, found on this machine. */
export interface Agent {
  name: AgentName;
  program: string;
}

export interface AgentJob {
  prompt: string;
  /** Where the agent works, and all that it may edit. */
  folder: string;
  /** The project that `vibelock setup` was run in, if `folder` is a linked worktree of it. */
  project?: string;
  timeoutMs: number;
  /** Gets all that the client prints. */
  logFile?: string;
}

export interface AgentRun {
  outcome: "done" | "failed" | "timeout";
  /** The agent's last message, or why it failed. Secrets are redacted. */
  text: string;
  /** Unset where the client reports none, as Codex never does. */
  costUsd?: number;
}

/** All that differs between the agents' CLIs. */
export interface Client {
  /** The program's name on `PATH`. */
  command: string;
  /** The files, and folders of files, in a project that hold its hooks and the user's rules. */
  settings: string[];
  /** For a run in `scope` that takes its prompt on standard input, and prints one JSON event a line. */
  launch(scope: Scope, temporary: string): { args: string[]; env?: NodeJS.ProcessEnv };
  /** What an event says about the end of the run. */
  read(event: JsonObject): Partial<AgentRun>;
}
