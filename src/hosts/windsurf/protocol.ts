import { asObject, asString, type JsonObject } from "../../core/json.ts";
import { decodeClaudeStyle, encodeClaudeStyle } from "../claude-style.ts";
import { type HookEvent, PayloadError, type Protocol } from "../protocol.ts";
import { patch, read, replace, shell, write } from "../tools.ts";

// Neither protocol reports a call ID: an install may deliver one action through both, under different IDs.

const TOOLS = { exec: shell, write, edit: replace, apply_patch: patch, read };

export const isDevinTool = (name: unknown): boolean => name === undefined || Object.hasOwn(TOOLS, String(name));

/** Devin, the agent of current installs. It also runs Claude Code's hooks, with its own tool names. */
export const devin: Protocol = {
  host: "windsurf",
  decode(payload) {
    const event = decodeClaudeStyle(payload, TOOLS);
    const workspace = process.env.DEVIN_PROJECT_DIR;
    const succeeded = event.outcome && event.outcome === "done";
    return { ...event, succeeded, callId: undefined, cwd: event.cwd ?? workspace, workspace };
  },
  encode(answer, payload) {
    const { stdout } =
      answer.decision === "deny" && payload.hook_event_name === "PreToolUse"
        ? { stdout: JSON.stringify({ decision: "block", reason: answer.text }) }
        : encodeClaudeStyle({ ...answer, notice: undefined }, payload);
    return { stdout, stderr: answer.notice };
  },
};

/** Cascade, the agent of installs before 3.9.19. It reads only the exit code and stderr. */
export const cascade: Protocol = {
  host: "windsurf",
  decode: (payload) => ({
    ...cascadeOccasion(payload),
    tool: asString(payload.agent_action_name)?.replace(/^(?:pre|post)_/, ""),
    conversation: asString(payload.trajectory_id),
    cwd: asString(asObject(payload.tool_info).cwd),
    // The payload does not name it, but hooks start there.
    workspace: process.cwd(),
  }),
  encode({ decision, text, notice }, payload) {
    // Exit 2 is the only way to reach the model. Before an action it also blocks, so a mere remark cannot use it.
    const isAfter = String(payload.agent_action_name).startsWith("post_");
    const reachesModel = decision === "deny" || (decision === "warn" && isAfter);
    return { stderr: [text, notice].filter(Boolean).join("\n"), exitCode: reachesModel ? 2 : 0 };
  },
};

function cascadeOccasion({ agent_action_name: name, tool_info: input }: JsonObject): HookEvent {
  if (typeof name !== "string") throw new PayloadError("it names no event");
  const outcome = name.startsWith("post_") ? "done" : undefined;
  switch (name.replace(/^(?:pre|post)_/, "")) {
    case "run_command":
      return { action: shell(input), outcome };
    case "write_code":
      return { action: replace(input), outcome };
    case "read_code":
      return { action: read(input), outcome };
    case "mcp_tool_use":
      return { action: { kind: "tool", input }, outcome };
    case "user_prompt":
      return { action: { kind: "prompt", text: asString(asObject(input).user_prompt) ?? "" } };
    case "cascade_response":
      return { action: { kind: "other" } };
    default:
      throw new PayloadError(`the event "${name}" is unknown`);
  }
}
