import { asString, type JsonObject } from "../core/json.ts";
import type { Action, HookEvent } from "../hosts/protocol.ts";
import { changeAction, shellAction } from "./actions.ts";
import type { Thread } from "./threads.ts";

/** Codex reports a command's start only once it is running. */
const START_LAG_MS = 500;

const asNumber = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);

/** `undefined` for an item that no guard needs, such as a message. */
export function actionOf(item: JsonObject, { cwd }: Thread): Action | undefined {
  if (item.type === "commandExecution") return shellAction(item.command);
  if (item.type === "fileChange") return changeAction(item.changes, cwd);
  return item.type === "mcpToolCall" ? { kind: "tool", input: item.arguments } : undefined;
}

/** How and when a completed item ended. */
export function endOf(item: JsonObject, { cwd, idleSince = 0 }: Thread): Omit<HookEvent, "action"> {
  const to = asNumber(item.completedAtMs) ?? Date.now();
  const durationMs = asNumber(item.durationMs) ?? 0;
  const reported = Math.min(asNumber(item.startedAtMs) ?? to, to - durationMs);
  return {
    callId: asString(item.id),
    cwd: asString(item.cwd) ?? cwd,
    outcome: item.status === "completed" ? "done" : "failed",
    succeeded: typeof item.exitCode === "number" ? item.exitCode === 0 : undefined,
    durationMs,
    ran: { from: Math.max(reported - START_LAG_MS, Math.min(idleSince, reported)), to },
    ...(item.type === "mcpToolCall" && { tool: `mcp__${item.server}__${item.tool}` }),
  };
}
