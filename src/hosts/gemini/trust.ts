import path from "node:path";
import type { JsonObject } from "../../core/json.ts";
import { isWithin, realPath } from "../../core/paths.ts";

// This only ever reads Gemini CLI's trust: giving it is the user's decision.

/** By the longest of the rules that cover the folder. `undefined` if none does. */
export function isTrusted(folder: string, rules: JsonObject): boolean | undefined {
  const [decisive] = Object.entries(rules)
    .filter(([place, level]) => isWithin(realPath(level === "TRUST_PARENT" ? path.dirname(place) : place), folder))
    .sort(([a], [b]) => b.length - a.length);
  return decisive && decisive[1] !== "DO_NOT_TRUST";
}
