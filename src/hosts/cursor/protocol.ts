import { asArray, asObject, asString, type JsonObject, tryParseJson } from "../../core/json.ts";
import { type Answer, type HookEvent, PayloadError, type Protocol } from "../protocol.ts";
import { read, readTool, remove, replace, shell, write } from "../tools.ts";
import { CURSOR_EVENTS } from "./events.ts";

const TOOLS = { Shell: shell, Write: write, StrReplace: replace, Delete: remove, Read: read };

export const cursor: Protocol = {
  host: "cursor",
  decode(payload) {
    // On Windows a root is spelled like a URL's path: `/c:/work`.
    const root = asString(...asArray(payload.workspace_roots))?.replace(/^\/(?=[a-z]:)/i, "");
    const workspace = root ?? process.env.CURSOR_PROJECT_DIR;
    return {
      tool: asString(payload.tool_name),
      ...occasionOf(payload),
      callId: asString(payload.tool_use_id),
      stamp:
        asString(payload.tool_use_id) ??
        JSON.stringify([payload.session_id, payload.generation_id, payload.loop_count]),
      conversation: asString(payload.conversation_id, payload.session_id),
      cwd: asString(asObject(payload.tool_input).cwd) || asString(payload.cwd) || workspace,
      workspace,
    };
  },
  // Always JSON: under `failClosed`, silence blocks.
  encode: (answer, payload) => ({
    stdout: JSON.stringify({ user_message: answer.notice, ...verdictFields(answer, payload.hook_event_name) }),
    stderr: answer.notice,
  }),
};

function occasionOf(payload: JsonObject): HookEvent {
  const name = asString(payload.hook_event_name);
  const tool = (): HookEvent["action"] => readTool(TOOLS, asString(payload.tool_name), payload.tool_input);
  switch (name) {
    case "beforeShellExecution":
      return { action: shell(payload), tool: "Shell", canAsk: true };
    case "beforeReadFile":
      return { action: read(payload), tool: "Read" };
    case "afterFileEdit":
      return { action: replace(payload), tool: "Write", outcome: "done" };
    case "preToolUse":
      return { action: tool() };
    case "postToolUse":
      return {
        action: tool(),
        outcome: "done",
        succeeded: !asObject(tryParseJson(asString(payload.tool_output))).exitCode,
      };
    case "postToolUseFailure":
      return { action: tool(), outcome: "failed", succeeded: false };
    case "beforeSubmitPrompt":
      return { action: { kind: "prompt", text: asString(payload.prompt) ?? "" } };
    case "sessionStart":
      return { action: { kind: "start" } };
    case "stop":
      return {
        action: {
          kind: "stop",
          repeated: Number(payload.loop_count) > 0,
          isFinal: payload.status === "aborted" || payload.status === "error",
        },
      };
    default:
      if (name !== undefined && CURSOR_EVENTS.has(name)) return { action: { kind: "other" } };
      throw new PayloadError(name === undefined ? "it names no event" : `the event "${name}" is unknown`);
  }
}

function verdictFields({ decision, text }: Answer, event: unknown): JsonObject {
  if (decision === "pass") return {};
  switch (event) {
    case "preToolUse":
    case "beforeShellExecution":
    case "beforeReadFile":
      // Some builds give the model `user_message`, and others `agent_message`.
      return { ...(decision !== "warn" && { permission: decision, user_message: text }), agent_message: text };
    case "beforeSubmitPrompt":
      return { continue: decision === "warn", user_message: text };
    case "stop":
      return { followup_message: text };
    default:
      return { additional_context: text };
  }
}
