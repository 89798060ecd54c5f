import path from "node:path";
import { tryParseJson } from "../core/json.ts";
import { lastLines } from "../core/tail.ts";
import { isEvent } from "./line.ts";
import { LOG_NAME, type LoggedEvent } from "./log.ts";

/** The events in the last `bytes` of the log, for a hook, which has no time for the whole. */
export function recentEvents(stateDir: string, bytes: number): LoggedEvent[] {
  return lastLines(path.join(stateDir, LOG_NAME), bytes).map(tryParseJson).filter(isEvent);
}
