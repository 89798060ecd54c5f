import { asObject, asString, type JsonObject } from "../core/json.ts";
import { type Answer, type HookEvent, jsonReply, PayloadError, type Reply } from "./protocol.ts";
import { readTool, type ToolReader } from "./tools.ts";

// The envelope that Claude Code introduced, and that Codex and Devin adopted.

const UNGUARDED_EVENTS = new Set([
  "CwdChanged",
  "InstructionsLoaded",
  "Interrupt",
  "Notification",
  "PermissionRequest",
  "PostCompact",
  "PostCompaction",
  "PostToolBatch",
  "PreCompact",
  "SessionEnd",
  "SubagentStart",
  "SubagentStop",
  "UserPromptExpansion",
]);

const BLOCKABLE = ["UserPromptSubmit", "ConfigChange"];

export function decodeClaudeStyle(payload: JsonObject, tools: Record<string, ToolReader>): HookEvent {
  return {
    ...occasionOf(payload, tools),
    tool: asString(payload.tool_name),
    callId: asString(payload.tool_use_id),
    conversation: asString(payload.session_id),
    agentType: asString(payload.agent_type),
    cwd: asString(payload.cwd),
  };
}

function occasionOf(payload: JsonObject, tools: Record<string, ToolReader>): HookEvent {
  const name = asString(payload.hook_event_name);
  const tool = (): HookEvent["action"] => readTool(tools, asString(payload.tool_name), payload.tool_input);
  switch (name) {
    case "PreToolUse":
      return { action: tool() };
    case "PostToolUse":
      return { action: tool(), outcome: asObject(payload.tool_response).success === false ? "failed" : "done" };
    case "PostToolUseFailure":
      return { action: tool(), outcome: "failed" };
    case "UserPromptSubmit":
      return { action: { kind: "prompt", text: asString(payload.prompt) ?? "" } };
    case "ConfigChange":
      return { action: { kind: "settings", path: asString(payload.file_path) ?? "" } };
    case "SessionStart":
      return { action: { kind: "start" } };
    case "Stop":
      return { action: { kind: "stop", repeated: payload.stop_hook_active === true } };
    case undefined:
      throw new PayloadError("it names no event");
    default:
      if (UNGUARDED_EVENTS.has(name)) return { action: { kind: "other" } };
      throw new PayloadError(`the event "${name}" is unknown`);
  }
}

/** Codex drops a reply that has one key too many, so this says no more than it must. */
export function encodeClaudeStyle(answer: Answer, payload: JsonObject): Reply {
  return { stdout: jsonReply({ ...verdictFields(answer, payload.hook_event_name), systemMessage: answer.notice }) };
}

function verdictFields({ decision, text }: Answer, hookEventName: unknown): JsonObject {
  if (decision === "pass") return {};
  if (hookEventName === "PreToolUse" && decision !== "warn") {
    return { hookSpecificOutput: { hookEventName, permissionDecision: decision, permissionDecisionReason: text } };
  }
  if (hookEventName === "Stop" || (BLOCKABLE.includes(String(hookEventName)) && decision !== "warn")) {
    return { decision: "block", reason: text };
  }
  return { hookSpecificOutput: { hookEventName, additionalContext: text } };
}
