import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { appendJsonLine } from "../core/json-lines.ts";
import { lastLines } from "../core/tail.ts";
import { oneLine } from "../core/text.ts";
import type { LoggedEvent } from "../events/log.ts";
import { recentEvents } from "../events/recent.ts";

const VERSION = 1;
const RECENT_BYTES = 512 * 1024;
const ROTATE_AT_BYTES = 5 * 1024 * 1024;

const REPEATED_HITS = 3;
const CHURN_EDITS = 10;
/** These come up in the ordinary course of work, and teach nothing. */
export const ROUTINE_RULES = ["STOP-01", "BUILD-01"];

/** One line of `turns.jsonl`. */
interface Turn {
  version: number;
  time: string;
  conversation: string | null;
  commands: number;
  edits: number;
  files: number;
  /** How many calls each rule objected to. */
  rules: Record<string, number>;
  /** Why `learn` was suggested, in the one turn of a conversation where it was. */
  signal: string | null;
}

/** Records the turn that now ends. Returns a reason to suggest `learn`, at most once in a conversation. */
export function recordTurn(stateDir: string, conversation: string | null): string | null {
  const file = path.join(stateDir, "turns.jsonl");
  const earlier = lastLines(file, RECENT_BYTES)
    .map(tryParseJson)
    .filter((turn): turn is Turn => isObject(turn) && turn.version === VERSION && turn.conversation === conversation);
  const all = recentEvents(stateDir, RECENT_BYTES).filter((event) => event.conversation === conversation);
  const events = all.filter(({ time }) => time > (earlier.at(-1)?.time ?? ""));
  const edited = events.flatMap(({ hook, path }) => ((hook === "post-edit" || hook === "post-write") && path) || []);
  const turn: Turn = {
    version: VERSION,
    time: new Date().toISOString(),
    conversation,
    commands: events.filter(({ hook }) => hook === "pre-bash").length,
    edits: edited.length,
    files: new Set(edited).size,
    rules: Object.fromEntries(tally(events.flatMap(({ rules }) => rules))),
    signal: earlier.some(({ signal }) => signal) ? null : signalIn(all, edited),
  };
  if ((statOf(file)?.size ?? 0) > ROTATE_AT_BYTES) attempt(() => fs.renameSync(file, `${file}.old`));
  appendJsonLine(file, turn);
  return turn.signal;
}

function signalIn(conversation: LoggedEvent[], editedInTurn: string[]): string | null {
  // A question that the user answered is no mistake of the agent's.
  const hits = conversation.flatMap(({ decision, rules }) => (decision === "ask" ? [] : rules));
  const [rule, times = 0] = tally(hits.filter((id) => !ROUTINE_RULES.includes(id)))[0] ?? [];
  if (times >= REPEATED_HITS) return `${rule} came up ${times} times in this conversation`;
  const [file = "", edits = 0] = tally(editedInTurn)[0] ?? [];
  return edits >= CHURN_EDITS ? `${oneLine(file)} was edited ${edits} times in one turn` : null;
}

/** The commonest first. */
function tally(names: string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}
