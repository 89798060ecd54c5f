import type { Objection } from "../core/finding.ts";
import type { JsonObject } from "../core/json.ts";
import type { Edit } from "../edits/edit.ts";

/** What an agent is doing, in no host's terms. */
export type Action =
  | { kind: "shell"; commands: string[] /** The host lets it run on after the call. */; background?: boolean }
  | { kind: "change"; edits: Edit[] /** The first file's earlier text, if the host sent it. */; original?: string }
  | { kind: "read"; paths: string[] }
  | { kind: "tool"; input: unknown }
  | { kind: "prompt"; text: string }
  | { kind: "start" }
  /** The host is about to take up a changed settings file. */
  | { kind: "settings"; path: string }
  | { kind: "stop"; repeated: boolean /** The turn ends whatever the reply. */; isFinal?: boolean }
  /** An event of the host that no guard needs. */
  | { kind: "other" };

export interface HookEvent {
  action: Action;
  /** Set once the tool has run. */
  outcome?: "done" | "failed";
  /** The call has run with no event before it, so nothing about it was judged or noted. */
  unannounced?: boolean;
  /** When the call ran, where the host does not wait for this event. */
  ran?: { from: number; to: number };
  /** Whether a command ran to its end and exited with 0. Unset where the host does not say. */
  succeeded?: boolean;
  /** Codex's record of the conversation, the only place where it gives exit codes. */
  transcript?: string;
  /** How long the tool ran, without any wait for approval. */
  durationMs?: number;
  /** Whether the host can put this action to the user. */
  canAsk?: boolean;
  /** The host's name for the tool. */
  tool?: string;
  /** Set for a tool that may write files, where its name does not show it to be an MCP server's. */
  mayWrite?: boolean;
  /** The same before and after a call, and from each config that delivers it. */
  callId?: string;
  /** The same from each config that delivers this event, and another for a like one that follows. */
  stamp?: string;
  conversation?: string;
  /** The kind of subagent, if one is acting. */
  agentType?: string;
  /** Where relative paths start. */
  cwd?: string;
  /** The folder that the user opened, which the agent may have left. */
  workspace?: string;
  /** Why the call cannot be judged in full. */
  fault?: string;
}

/** What vibelock has to say. A pass with no notice is silence. */
export interface Answer {
  decision: "pass" | Objection["decision"];
  /** For the model. */
  text: string;
  /** One line for the user, about vibelock itself. */
  notice?: string;
}

export interface Reply {
  stdout?: string;
  stderr?: string;
  exitCode?: number;
}

/** One way of talking to hooks. A host can have several. */
export interface Protocol {
  host: string;
  /** Set when the host itself merges the same hook from several configs. */
  deliversOnce?: boolean;
  /** Set when the host puts each hook's `ask` to the user in turn, so that only the first should ask. */
  asksForEachHook?: boolean;
  /** Whether there may be a config after all that the host does not merge. */
  hasUnmergedConfig?(source: string): boolean;
  /** Throws a `PayloadError` for a payload that it cannot read. */
  decode(payload: JsonObject): HookEvent;
  /** `payload` is empty when none could be parsed. */
  encode(answer: Answer, payload: JsonObject): Reply;
}

export class PayloadError extends Error {}

/** Leaves out what is `undefined`; with nothing left, says nothing. */
export function jsonReply(fields: JsonObject): string | undefined {
  const json = JSON.stringify(fields);
  return json === "{}" ? undefined : json;
}
