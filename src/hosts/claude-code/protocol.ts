import { asObject, asString, type JsonObject } from "../../core/json.ts";
import { decodeClaudeStyle, encodeClaudeStyle } from "../claude-style.ts";
import type { Protocol } from "../protocol.ts";
import { changeOf, pathIn, read, replace, shell, type ToolReader, write } from "../tools.ts";
import { mayRunBesidePlugin } from "./plugin.ts";

const notebookEdit: ToolReader = (input) => {
  const { cell_id, edit_mode, cell_type, new_source } = asObject(input);
  return changeOf({
    format: "cell",
    path: pathIn(input),
    cell: {
      cellId: asString(cell_id),
      mode: edit_mode === "insert" || edit_mode === "delete" ? edit_mode : "replace",
      cellType: asString(cell_type),
      source: asString(new_source) ?? "",
    },
  });
};

const inBackground: ToolReader = (input) => ({ ...shell(input), background: true });
const bash: ToolReader = (input) => (asObject(input).run_in_background === true ? inBackground : shell)(input);

const TOOLS = {
  Bash: bash,
  Monitor: inBackground,
  PowerShell: bash,
  Write: write,
  Edit: replace,
  MultiEdit: replace,
  NotebookEdit: notebookEdit,
  Read: read,
};

/** A call is also "done" when it was moved to the background, or when its exit code 1 was taken for "no match". */
function exitedWithZero({ interrupted, backgroundTaskId, returnCodeInterpretation }: JsonObject): boolean {
  return !interrupted && !backgroundTaskId && !returnCodeInterpretation;
}

export const claudeCode: Protocol = {
  host: "claude-code",
  deliversOnce: true,
  hasUnmergedConfig: mayRunBesidePlugin,
  decode(payload) {
    const event = decodeClaudeStyle(payload, TOOLS);
    const { type, originalFile, original_file } = asObject(payload.tool_response);
    const original = type === "create" ? "" : asString(originalFile, original_file);
    return {
      ...event,
      action: event.action.kind === "change" ? { ...event.action, original } : event.action,
      succeeded: event.outcome && event.outcome === "done" && exitedWithZero(asObject(payload.tool_response)),
      canAsk: payload.hook_event_name === "PreToolUse",
      durationMs: typeof payload.duration_ms === "number" ? payload.duration_ms : undefined,
      workspace: process.env.CLAUDE_PROJECT_DIR,
    };
  },
  encode: encodeClaudeStyle,
};
