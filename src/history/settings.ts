import { parse } from "yaml";
import { CONFIG_FILE, SETUP_FILE } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { asObject, isObject } from "../core/json.ts";
import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";

const MOST_SHOWN = 6;

export const hasSettings = (file: string): boolean => file === CONFIG_FILE || file === SETUP_FILE;

/** The settings that differ, such as `rules.TS-03: warning → off`. JSON is YAML too. */
export function changedSettings(before: string, after: string): string | undefined {
  const read = (text: string): unknown => parse(text, { logLevel: "error" }) ?? {};
  const found = attempt(() => differences("", read(before), read(after))) ?? [];
  const more = found.length > MOST_SHOWN ? [`and ${found.length - MOST_SHOWN} more`] : [];
  return [...found.slice(0, MOST_SHOWN), ...more].join("; ") || undefined;
}

function differences(key: string, old: unknown, now: unknown): string[] {
  if (JSON.stringify(old) === JSON.stringify(now)) return [];
  if (![old, now].every((side) => side === undefined || isObject(side)))
    return [`${key}: ${spelled(old)} → ${spelled(now)}`];
  const [olds, news] = [asObject(old), asObject(now)];
  return Object.keys({ ...olds, ...news }).flatMap((name) =>
    differences(key ? `${key}.${name}` : name, olds[name], news[name]),
  );
}

function spelled(value: unknown): string {
  if (value === undefined) return "unset";
  return oneLine(redactSecrets(typeof value === "string" ? value : JSON.stringify(value)), 80);
}
