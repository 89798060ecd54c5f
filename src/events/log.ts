import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { appendJsonLine } from "../core/json-lines.ts";

export const LOG_VERSION = 1;
export const LOG_NAME = "events.jsonl";
/** Says which project a state folder belongs to. */
export const ORIGIN_NAME = "origin.json";
const ROTATE_AT_BYTES = 10 * 1024 * 1024;

/** `error` is a run that could not judge. */
export const DECISIONS = ["pass", "warn", "ask", "deny", "error"] as const;

/** What one rule held against a call. */
export interface LoggedObjection {
  rule: string;
  decision: "warn" | "ask" | "deny";
  /** One bounded line, with secrets redacted. */
  reason: string;
  file?: string;
  line?: number;
  /** The lock's ID. */
  lock?: string;
}

/** One line of the log. It never holds a command, a prompt or a file's content. */
export interface LoggedEvent {
  version: number;
  time: string;
  conversation: string | null;
  host: string;
  agent_type: string | null;
  hook: string;
  tool: string | null;
  decision: (typeof DECISIONS)[number];
  rules: string[];
  path: string | null;
  /** From the start of the process, so Node's own start is included. */
  duration_ms: number;
  /** The gravest few. Like the keys below, it is left out when empty, and older lines lack it. */
  objections?: LoggedObjection[];
  /** The rule of each finding that this edit silenced with a comment. */
  suppressed?: string[];
  /** The rules that had already refused this very action in this conversation. */
  resent?: string[];
}

/** Returns whether the event is the first in its file. */
export function appendEvent(stateDir: string, event: Omit<LoggedEvent, "version" | "time" | "duration_ms">): boolean {
  const file = path.join(stateDir, LOG_NAME);
  const size = statOf(file)?.size ?? 0;
  // Each archive has a name of its own, so hooks that rotate at the same moment lose nothing.
  if (size > ROTATE_AT_BYTES) attempt(() => fs.renameSync(file, path.join(stateDir, archiveName())));
  const duration_ms = Math.round(process.uptime() * 10_000) / 10;
  const line: LoggedEvent = { version: LOG_VERSION, time: new Date().toISOString(), ...event, duration_ms };
  appendJsonLine(file, line);
  return size === 0 || size > ROTATE_AT_BYTES;
}

function archiveName(): string {
  return `events-${Date.now()}-${process.pid}.jsonl`;
}

export function isLogName(name: string): boolean {
  return /^events(?:-\d+-\d+)?\.jsonl$/.test(name);
}
