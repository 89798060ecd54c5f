import fs from "node:fs";
import path from "node:path";
import type { LoggedEvent } from "../../src/events/log.ts";

/** One line of the log. */
export function eventLine(fields: Partial<Record<keyof LoggedEvent, unknown>> = {}): string {
  const event = {
    version: 1,
    time: new Date().toISOString(),
    conversation: null,
    host: "claude-code",
    agent_type: null,
    hook: "pre-bash",
    tool: "Bash",
    decision: "pass",
    rules: [],
    path: null,
    duration_ms: 40,
  };
  return `${JSON.stringify({ ...event, ...fields })}\n`;
}

export function addLines(stateDir: string, lines: string[], name = "events.jsonl"): void {
  fs.mkdirSync(stateDir, { recursive: true });
  fs.appendFileSync(path.join(stateDir, name), lines.join(""));
}
