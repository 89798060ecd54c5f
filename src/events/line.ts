import { isObject, tryParseJson } from "../core/json.ts";
import { DECISIONS, LOG_VERSION, type LoggedEvent } from "./log.ts";

const OPENING = '{"version":';
const KNOWN_DECISIONS: readonly unknown[] = DECISIONS;

/** Gives `visit` the events on one line of a log, and returns how many parts of it could not be read. */
export function readLine(line: string, visit: (event: LoggedEvent) => void): number {
  const event = tryParseJson(line);
  if (isEvent(event)) {
    visit(event);
    return 0;
  }
  if (line.trim() === "") return 0;
  // A write that was cut short has no line end, so the next event follows it on the same line.
  const next = line.lastIndexOf(OPENING);
  return 1 + (next > 0 ? readLine(line.slice(next), visit) : 0);
}

export function isEvent(value: unknown): value is LoggedEvent {
  return (
    isObject(value) &&
    value.version === LOG_VERSION &&
    isText(value.time) &&
    /^\d{4}-\d\d-/.test(value.time) &&
    isText(value.hook) &&
    isText(value.host) &&
    typeof value.duration_ms === "number" &&
    KNOWN_DECISIONS.includes(value.decision) &&
    isListOf(value.rules, isText) &&
    isTextOrNone(value.path) &&
    (value.objections === undefined || isListOf(value.objections, isObjection)) &&
    (value.suppressed === undefined || isListOf(value.suppressed, isText)) &&
    (value.resent === undefined || isListOf(value.resent, isText))
  );
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTextOrNone = (value: unknown): boolean => value === undefined || value === null || isText(value);
const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

function isObjection(value: unknown): boolean {
  return isObject(value) && [value.rule, value.reason].every(isText) && [value.file, value.lock].every(isTextOrNone);
}
