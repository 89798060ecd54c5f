import { asArray, asObject, asString, isObject, type JsonObject } from "../../core/json.ts";
import { isWithin, realPath } from "../../core/paths.ts";
import { type HookEvent, jsonReply, PayloadError, type Protocol } from "../protocol.ts";
import { readTool } from "../tools.ts";
import { CLINE_TOOLS } from "./tools.ts";

const UNGUARDED_KEYS = ["taskCancel", "taskResume", "taskError", "preCompact"];

/** The hook files, which the CLI and both generations of the extension run. */
export const cline: Protocol = {
  host: "cline",
  decode,
  encode({ decision, text, notice }, payload) {
    // Nothing that a hook file prints is shown, so the model has to pass a notice on.
    const context = [text, notice && `Tell the user: ${notice}`].filter(Boolean).join("\n") || undefined;
    // Cancelling ends the whole task. The CLI alone lets a hook blank the input, which fails only this call.
    const refusal =
      "tool_call" in payload
        ? { overrideInput: {}, contextModification: context }
        : { cancel: true, errorMessage: text };
    const isAhead = "preToolUse" in payload || "userPromptSubmit" in payload;
    const remark = context === undefined ? {} : { cancel: false, contextModification: context };
    return { stdout: jsonReply(decision === "deny" && isAhead ? refusal : remark), stderr: notice };
  },
};

/** Our CLI plugin, which sends what the hook files get and turns a cancel into skipping the one call. */
export const clinePlugin: Protocol = {
  ...cline,
  encode: ({ decision, text, notice }) => ({
    stdout: decision === "deny" ? jsonReply({ cancel: true, errorMessage: text }) : undefined,
    stderr: notice,
  }),
};

function decode(payload: JsonObject): HookEvent {
  const roots = asArray(payload.workspaceRoots).filter((root) => typeof root === "string");
  // The CLI starts hooks where it runs commands, which may be a subfolder.
  const here = process.cwd();
  return {
    ...occasionOf(payload),
    conversation: asString(payload.taskId),
    agentType: payload.parent_agent_id ? "subagent" : undefined,
    cwd: roots.some((root) => isWithin(realPath(root), here)) ? here : roots[0],
    workspace: roots[0],
  };
}

/** The event's name differs between the CLI and the extension, but the key that holds its data does not. */
function occasionOf(payload: JsonObject): HookEvent {
  const { preToolUse, postToolUse, userPromptSubmit } = payload;
  if (isObject(preToolUse)) return toolUse(preToolUse, asObject(payload.tool_call));
  if (isObject(postToolUse)) {
    const result = asObject(payload.tool_result);
    const failed = postToolUse.success === false || asObject(result.output).success === false;
    // A call that we refused never ran, yet comes back: blanked, or with our reason as its error.
    const wasBlanked = Object.keys(asObject(postToolUse.parameters)).length === 0;
    const wasSkipped = asString(asObject(result.output).error)?.startsWith("vibelock ");
    if (failed && (wasBlanked || wasSkipped)) return { action: { kind: "other" } };
    return { ...toolUse(postToolUse, result), outcome: failed ? "failed" : "done" };
  }
  if (isObject(userPromptSubmit)) return { action: { kind: "prompt", text: asString(userPromptSubmit.prompt) ?? "" } };
  if ("taskStart" in payload) return { action: { kind: "start" } };
  if ("taskComplete" in payload) return { action: { kind: "stop", repeated: false, isFinal: true } };
  if (UNGUARDED_KEYS.some((key) => key in payload)) return { action: { kind: "other" } };
  throw new PayloadError("its event is unknown");
}

/** `parameters` holds only strings. The CLI also sends the real values, in `call`. */
function toolUse(use: JsonObject, call: JsonObject): HookEvent {
  const tool = asString(use.toolName, call.name);
  return { action: readTool(CLINE_TOOLS, tool, call.input ?? use.parameters), tool, callId: asString(call.id) };
}
