import { asObject, asString, type JsonObject } from "../../core/json.ts";
import { type Answer, type HookEvent, jsonReply, PayloadError, type Protocol } from "../protocol.ts";
import { readCall } from "./tools.ts";

// Copilot has two envelopes around the same inputs: its own, and Claude Code's for the hooks in `.claude`.
// It heeds the same replies under both.

const CLAUDE_EVENTS = ["PreToolUse", "PostToolUse", "PostToolUseFailure", "UserPromptSubmit", "SessionStart", "Stop"];

/** The last line of a command's result. Anything before it is the command's own output. */
const EXIT_CODE = /<(?:shellId: [^<>\n]* completed|exited) with exit code (-?\d+)>\s*$/;

/** An MCP tool, spelled `server-tool`, and text typed into a running shell. */
const MAY_WRITE = /-|^write_(?:bash|powershell)$/;

export const copilot: Protocol = {
  host: "copilot",
  asksForEachHook: true,
  decode: (payload) => ({
    ...occasionOf(payload),
    conversation: asString(payload.sessionId, payload.session_id),
    stamp: stampOf(payload),
    cwd: asString(payload.cwd),
    workspace: process.env.COPILOT_PROJECT_DIR,
  }),
  encode(answer, payload) {
    const { decision, text, notice } = answer;
    // A progress line is all that Copilot shows of a hook that passes. Of any other it shows the text.
    if (decision === "pass") return { stdout: notice && jsonReply({ type: "progress", message: notice }) };
    return { stdout: jsonReply(verdictFields(decision, notice ? `${text}\n${notice}` : text, eventOf(payload))) };
  },
};

/** Claude Code sends no time. Gemini CLI does, but names its transcript at every event, and Copilot only at a stop. */
export function isInClaudesEnvelope(payload: JsonObject): boolean {
  if (typeof payload.timestamp !== "string" || !CLAUDE_EVENTS.includes(String(asString(payload.hook_event_name))))
    return false;
  return "stop_reason" in payload || !("transcript_path" in payload);
}

/** The two envelopes spell one time in different ways. */
function stampOf({ timestamp }: JsonObject): string | undefined {
  const time = typeof timestamp === "string" ? Date.parse(timestamp) : timestamp;
  return Number.isFinite(time) ? String(time) : undefined;
}

/** Copilot's own payloads name no event, but each has a field that tells it. */
function eventOf(payload: JsonObject): string | undefined {
  if ("hook_event_name" in payload) return asString(payload.hook_event_name);
  if ("toolResult" in payload) return "PostToolUse";
  if ("toolName" in payload) return "error" in payload ? "PostToolUseFailure" : "PreToolUse";
  if ("stopReason" in payload) return "Stop";
  if ("prompt" in payload) return "UserPromptSubmit";
  return "source" in payload ? "SessionStart" : undefined;
}

function occasionOf(payload: JsonObject): HookEvent {
  const name = eventOf(payload);
  // Some models know the search tool by another name.
  const tool = asString(payload.toolName, payload.tool_name)?.replace(/^rg$/, "grep");
  const call = (): HookEvent => ({
    tool,
    action: readCall(tool, payload.toolArgs ?? payload.tool_input),
    ...(MAY_WRITE.test(tool ?? "") && { mayWrite: true }),
  });
  switch (name) {
    case "PreToolUse":
      return { ...call(), canAsk: true };
    case "PostToolUse":
      return { ...call(), ...endingOf(asObject(payload.toolResult ?? payload.tool_result)) };
    case "PostToolUseFailure":
      return { ...call(), outcome: "failed", succeeded: false };
    case "UserPromptSubmit":
      return { action: { kind: "prompt", text: asString(payload.prompt) ?? "" } };
    case "SessionStart":
      return { action: { kind: "start" } };
    case "Stop":
      return { action: { kind: "stop", repeated: payload.stop_hook_active === true } };
    default:
      throw new PayloadError(name === undefined ? "its event cannot be told" : `the event "${name}" is unknown`);
  }
}

/** A command is a "success" whatever its exit code, and also while it is still running. */
function endingOf(result: JsonObject): Pick<HookEvent, "outcome" | "succeeded"> {
  const type = asString(result.resultType, result.result_type) ?? "success";
  if (type !== "success") return { outcome: "failed", succeeded: false };
  const code = EXIT_CODE.exec(asString(result.textResultForLlm, result.text_result_for_llm)?.slice(-300) ?? "")?.[1];
  return { outcome: "done", succeeded: code === undefined ? undefined : code === "0" };
}

function verdictFields(decision: Answer["decision"], text: string, event: string | undefined): JsonObject {
  if (event === "Stop" || (event === "UserPromptSubmit" && decision !== "warn"))
    return { decision: "block", reason: text };
  if (event === "PreToolUse" && decision !== "warn")
    return { permissionDecision: decision, permissionDecisionReason: text };
  // After a call, "block" would replace the result of a write that has landed.
  return { additionalContext: text };
}
