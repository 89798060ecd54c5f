import { asString, type JsonObject } from "../core/json.ts";
import { claudeCode } from "./claude-code/protocol.ts";
import { cline, clinePlugin } from "./cline/protocol.ts";
import { codex, codexProxy } from "./codex/protocol.ts";
import { copilot, isInClaudesEnvelope } from "./copilot/protocol.ts";
import { cursor } from "./cursor/protocol.ts";
import { gemini } from "./gemini/protocol.ts";
import { opencode } from "./opencode/protocol.ts";
import type { Protocol } from "./protocol.ts";
import { cascade, devin, isDevinTool } from "./windsurf/protocol.ts";

interface Entry {
  /** A function, so that a hook loads only the protocol that it speaks. */
  protocol(): Protocol;
  /** Whether the payload is surely this protocol's, whichever host's config delivered it. */
  owns?(payload: JsonObject): boolean;
}

// `gemini hooks migrate` copies Claude Code's entries.
const GEMINI_EVENTS = ["BeforeTool", "AfterTool", "BeforeAgent", "AfterAgent"];

const isClines = (payload: JsonObject): boolean => "clineVersion" in payload || "workspaceRoots" in payload;

const isDevins = (payload: JsonObject): boolean =>
  "prompt_id" in payload && !("transcript_path" in payload) && isDevinTool(payload.tool_name);

const isCopilots = (payload: JsonObject): boolean =>
  typeof payload.timestamp === "string"
    ? isInClaudesEnvelope(payload)
    : typeof payload.timestamp === "number" && "sessionId" in payload;

/** By the name that an installed hook command passes. Users have committed these names, so none ever goes away. */
const PROTOCOLS = new Map<string, Entry>([
  ["claude-code", { protocol: () => claudeCode }],
  ["codex", { protocol: () => codex }],
  ["codex-proxy", { protocol: () => codexProxy }],
  ["cursor", { protocol: () => cursor, owns: (payload) => "cursor_version" in payload }],
  ["windsurf", { protocol: () => devin, owns: isDevins }],
  ["windsurf-cascade", { protocol: () => cascade, owns: (payload) => "agent_action_name" in payload }],
  ["cline", { protocol: () => cline, owns: isClines }],
  ["cline-plugin", { protocol: () => clinePlugin, owns: isClines }],
  [
    "gemini",
    { protocol: () => gemini, owns: (payload) => GEMINI_EVENTS.includes(asString(payload.hook_event_name) ?? "") },
  ],
  ["opencode", { protocol: () => opencode, owns: (payload) => "opencode" in payload }],
  ["copilot", { protocol: () => copilot, owns: isCopilots }],
]);

/**
 * `source` names the config that ran the hook: a protocol, then any qualifiers, as in `codex:user`. Some hosts run
 * other hosts' hooks, so the payload has the last word.
 */
export function protocolFor(source: string, payload: JsonObject): Protocol {
  const named = PROTOCOLS.get(source.split(":")[0] ?? "");
  const owner = [named, ...PROTOCOLS.values()].find((entry) => entry?.owns?.(payload));
  return (owner ?? named)?.protocol() ?? claudeCode;
}
