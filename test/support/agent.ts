import { execSync } from "node:child_process";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { claudeCall, recorded } from "./hooks.ts";
import type { Scratch } from "./scratch.ts";

/** What the model is told, or "" for silence. */
async function send(source: string, payload: object) {
  const { stdout } = await dispatch(source, () => JSON.stringify(payload));
  const reply = JSON.parse(stdout ?? "{}");
  const { permissionDecision, permissionDecisionReason, additionalContext } = reply.hookSpecificOutput ?? {};
  if (/could not/.test(reply.systemMessage ?? "")) throw new Error(reply.systemMessage);
  return {
    decision: permissionDecision ?? reply.decision,
    notice: reply.systemMessage,
    told: permissionDecisionReason ?? additionalContext ?? reply.reason ?? "",
  };
}

/** Plays Claude Code against the real dispatcher, in this process. The test has entered the scratch HOME. */
export function agentIn(box: Scratch, session_id = "one") {
  /** Sends the call's first hook. `end` sends its last. */
  async function begin(tool: string, input: object, source = "claude-code") {
    const payload = claudeCall(box, tool, input, { session_id });
    const end = async (more = {}) => (await send(source, { ...payload, hook_event_name: "PostToolUse", ...more })).told;
    return { ...(await send(source, payload)), end };
  }
  const event = (name: string) => send("claude-code", { ...recorded(box.root, `claude-code/${name}`), session_id });
  return {
    begin,
    /** Really runs `command`, unless it is refused. */
    async shell(command: string, { approves = false, ...input } = {}) {
      const call = await begin("Bash", { command, ...input });
      if (call.decision === "deny" || (call.decision === "ask" && !approves)) return `${call.decision}: ${call.told}`;
      try {
        execSync(command, { cwd: box.root, env: box.env, stdio: "pipe" });
      } catch {
        return call.end({ hook_event_name: "PostToolUseFailure" });
      }
      return call.end();
    },
    async write(file: string, content: string, { approves = false } = {}) {
      const call = await begin("Write", { file_path: box.path(file), content });
      if (call.decision === "deny" || (call.decision === "ask" && !approves)) return `${call.decision}: ${call.told}`;
      box.write({ [file]: content });
      return call.end();
    },
    start: () => event("SessionStart"),
    prompt: () => event("UserPromptSubmit"),
    stop: (again = false) => event(again ? "Stop-active" : "Stop"),
  };
}
