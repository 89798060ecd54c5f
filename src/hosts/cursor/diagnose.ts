import { readText } from "../../core/files.ts";
import { asArray, asObject, asString, type JsonObject, tryParseJson } from "../../core/json.ts";
import { realPath } from "../../core/paths.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import type { Problem } from "../installer.ts";
import { CURSOR_EVENTS } from "./events.ts";

export function diagnoseHooks(scope: Scope, file: string): Problem[] {
  const text = readText(file);
  const isLinked = scope.project && realPath(file) !== file;
  const flaw = isLinked ? "is reached through a symbolic link" : text === undefined ? undefined : flawIn(text);
  if (flaw === undefined) return [];
  return [
    {
      severity: "error",
      message: `${shown(scope, file)} ${flaw}, so Cursor rejects the whole file.`,
      fix: "Correct that.",
    },
  ];
}

const keepUnclosed = (comment: string, close: string): string => (close ? "" : comment);

export function flawIn(text: string): string | undefined {
  // Cursor strips comments with no regard to strings, so a URL in a value breaks the file.
  const stripped = tryParseJson(text.replace(/\/\/.*/g, "").replace(/\/\*[\s\S]*?(\*\/|$)/g, keepUnclosed));
  if (stripped === undefined)
    return "is not JSON once comments are stripped (a trailing comma, or // or /* in a value)";
  const { version, hooks } = asObject(stripped);
  if (typeof version !== "number") return 'has no numeric "version"';
  const events = Object.entries(asObject(hooks));
  const unknown = events.find(([event]) => !CURSOR_EVENTS.has(event));
  if (unknown) return `has the unknown event "${unknown[0]}"`;
  const invalid = events.find(([, entries]) => !asArray(entries).map(asObject).every(isValidEntry));
  return invalid && `has an invalid ${invalid[0]} entry`;
}

function isValidEntry({ command, prompt, timeout = 1 }: JsonObject): boolean {
  return asString(command, prompt) !== undefined && typeof timeout === "number";
}
