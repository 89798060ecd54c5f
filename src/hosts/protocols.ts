import type { JsonObject } from "../core/json.ts";
import { claudeCode } from "./claude-code/protocol.ts";
import { cline, clinePlugin } from "./cline/protocol.ts";
import { codex, codexProxy } from "./codex/protocol.ts";
import { copilot } from "./copilot/protocol.ts";
import { cursor } from "./cursor/protocol.ts";
import { gemini } from "./gemini/protocol.ts";
import { opencode } from "./opencode/protocol.ts";
import type { Protocol } from "./protocol.ts";
import { cascade, devin } from "./windsurf/protocol.ts";

/** By the name that an installed hook command passes. Users have committed these names, so none ever goes away. */
const PROTOCOLS = new Map<string, Protocol>([
  ["claude-code", claudeCode],
  ["codex", codex],
  ["codex-proxy", codexProxy],
  ["cursor", cursor],
  ["windsurf", devin],
  ["windsurf-cascade", cascade],
  ["cline", cline],
  ["cline-plugin", clinePlugin],
  ["gemini", gemini],
  ["opencode", opencode],
  ["copilot", copilot],
]);

/**
 * `source` names the config that ran the hook: a protocol, then any qualifiers, as in `codex:user`. Some hosts run
 * other hosts' hooks, so the payload has the last word.
 */
export function protocolFor(source: string, payload: JsonObject): Protocol {
  const named = PROTOCOLS.get(source.split(":")[0] ?? "") ?? claudeCode;
  if (named.owns?.(payload)) return named;
  return [...PROTOCOLS.values()].find((protocol) => protocol.owns?.(payload)) ?? named;
}
