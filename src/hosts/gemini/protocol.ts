import path from "node:path";
import { asObject, asString, type JsonObject } from "../../core/json.ts";
import { type Answer, type HookEvent, jsonReply, PayloadError, type Protocol } from "../protocol.ts";
import { readTool } from "../tools.ts";
import { exitedWithZero, toolsIn } from "./tools.ts";

const UNGUARDED_EVENTS = [
  "SessionEnd",
  "BeforeModel",
  "AfterModel",
  "BeforeToolSelection",
  "PreCompress",
  "Notification",
];

/** It never asks: a hook cannot tell a headless run, where nobody would answer. */
export const gemini: Protocol = {
  host: "gemini",
  deliversOnce: true,
  decode(payload) {
    const cwd = asString(payload.cwd);
    return { cwd, ...occasionOf(payload), workspace: cwd, conversation: asString(payload.session_id) };
  },
  encode(answer, payload) {
    // Before a call, only a refusal reaches the model. The user can at least be shown a warning.
    if (answer.decision === "warn" && payload.hook_event_name === "BeforeTool")
      return { stdout: jsonReply({ systemMessage: [answer.text, answer.notice].filter(Boolean).join("\n") }) };
    return { stdout: jsonReply({ ...verdictFields(answer, payload), systemMessage: answer.notice }) };
  },
};

function occasionOf(payload: JsonObject): HookEvent {
  const name = asString(payload.hook_event_name);
  switch (name) {
    case "BeforeTool":
      return callIn(payload);
    case "AfterTool":
      return withResult(callIn(payload), asObject(payload.tool_response));
    case "BeforeAgent":
      return { action: { kind: "prompt", text: asString(payload.prompt) ?? "" } };
    case "SessionStart":
      return { action: { kind: "start" } };
    case "AfterAgent":
      return { action: { kind: "stop", repeated: payload.stop_hook_active === true } };
    case undefined:
      throw new PayloadError("it names no event");
    default:
      if (UNGUARDED_EVENTS.includes(name)) return { action: { kind: "other" } };
      throw new PayloadError(`the event "${name}" is unknown`);
  }
}

/** A call has no ID, so its action must read the same before and after it. */
function callIn(payload: JsonObject): HookEvent {
  const cwd = asString(payload.cwd) ?? ".";
  const tool = asString(payload.tool_name);
  const action = readTool(toolsIn(cwd), tool, payload.tool_input);
  const folder = action.kind === "shell" && asString(asObject(payload.tool_input).dir_path);
  const isAdded = tool?.startsWith("discovered_tool_");
  return { action, tool, ...(isAdded && { mayWrite: true }), ...(folder && { cwd: path.resolve(cwd, folder) }) };
}

function withResult(call: HookEvent, { error, llmContent }: JsonObject): HookEvent {
  const succeeded = call.action.kind === "shell" ? !error && exitedWithZero(asString(llmContent) ?? "") : undefined;
  return { ...call, outcome: error ? "failed" : "done", succeeded };
}

function verdictFields({ decision, text }: Answer, payload: JsonObject): JsonObject {
  if (decision === "pass") return {};
  const hookEventName = payload.hook_event_name;
  const { error } = asObject(payload.tool_response);
  // The model is shown nothing of a failed call but its error, which a refusal replaces.
  if (error) return { decision: "deny", reason: `${asString(asObject(error).message) ?? ""}\n\n${text}` };
  const isBefore = hookEventName === "BeforeTool" || hookEventName === "BeforeAgent";
  if (hookEventName === "AfterAgent" || (isBefore && decision !== "warn")) return { decision: "deny", reason: text };
  return { hookSpecificOutput: { hookEventName, additionalContext: text } };
}
