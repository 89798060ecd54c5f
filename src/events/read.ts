import fs from "node:fs";
import path from "node:path";
import { listFolder, statOf } from "../core/files.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { lastLines } from "../core/tail.ts";
import { DECISIONS, isLogName, LOG_NAME, LOG_VERSION, type LoggedEvent } from "./log.ts";

/** Streams the events logged since `since` to `visit`, and returns how many lines could not be read. */
export async function readEvents(stateDir: string, since: Date, visit: (event: LoggedEvent) => void): Promise<number> {
  const earliest = since.toISOString();
  let unreadable = 0;
  const take = (line: string): void => {
    if (line.trim() === "") return;
    const event = tryParseJson(line);
    if (isEvent(event)) {
      if (event.time >= earliest) visit(event);
      return;
    }
    unreadable++;
    // A write that was cut short has no line end, so the next event follows it on the same line.
    const next = line.lastIndexOf('{"version":');
    if (next > 0) take(line.slice(next));
  };
  for (const name of listFolder(stateDir).filter(isLogName)) {
    const file = path.join(stateDir, name);
    if ((statOf(file)?.mtimeMs ?? 0) < since.getTime()) continue;
    let rest = "";
    for await (const chunk of fs.createReadStream(file, { encoding: "utf8" })) {
      const lines = `${rest}${chunk}`.split("\n");
      rest = lines.pop() ?? "";
      lines.forEach(take);
    }
    take(rest);
  }
  return unreadable;
}

/** The events in the last `bytes` of the log, for a hook, which has no time for the whole. */
export function recentEvents(stateDir: string, bytes: number): LoggedEvent[] {
  return lastLines(path.join(stateDir, LOG_NAME), bytes).map(tryParseJson).filter(isEvent);
}

function isEvent(value: unknown): value is LoggedEvent {
  return (
    isObject(value) &&
    value.version === LOG_VERSION &&
    typeof value.time === "string" &&
    typeof value.hook === "string" &&
    typeof value.duration_ms === "number" &&
    Array.isArray(value.rules) &&
    DECISIONS.some((decision) => decision === value.decision)
  );
}
