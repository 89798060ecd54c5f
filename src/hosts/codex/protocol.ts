import { asString } from "../../core/json.ts";
import { decodeClaudeStyle, encodeClaudeStyle } from "../claude-style.ts";
import type { HookEvent, Protocol } from "../protocol.ts";
import { patch, shell } from "../tools.ts";

/** It never asks: Codex takes `ask` for a failed hook, and runs the call. */
export const codex: Protocol = {
  host: "codex",
  decode(payload) {
    // A patch for another machine's files cannot be judged against this one's.
    const isRemote = payload.tool_target_is_remote === true;
    const event = decodeClaudeStyle(payload, isRemote ? { Bash: shell } : { Bash: shell, apply_patch: patch });
    return { ...event, workspace: asString(payload.workspace_cwd), transcript: asString(payload.transcript_path) };
  },
  encode: encodeClaudeStyle,
};

/** `vibelock codex-proxy` has decoded the event itself, and words the answer too. */
export const codexProxy: Protocol = {
  host: "codex",
  decode: ({ event }) => event as HookEvent,
  encode: (answer) => ({ stdout: JSON.stringify({ answer }) }),
};
