import path from "node:path";
import { projectFor } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { asObject, type JsonObject, tryParseJson } from "../core/json.ts";
import { lastLines } from "../core/tail.ts";
import { LOG_NAME } from "../events/log.ts";
import type { Thread } from "./threads.ts";

/** The `tool` of the events that the proxy logs, where Codex's hooks log `Bash`, `apply_patch` or none. */
export const TOOLS = { shell: "commandExecution", change: "fileChange", stop: "turn/completed" };

const LOGGED_AS = new Map<unknown, RegExp>([
  ["preToolUse", /^pre-/],
  ["stop", /^stop$/],
]);
const RECENT_BYTES = 256 * 1024;

/**
 * Whether a hook run that Codex reports was vibelock's. Only the log proves it: ours may be installed but untrusted,
 * or have no runtime, while a hook of the user's runs from the same file.
 */
export function wasOurHook({ eventName, startedAt }: JsonObject, { cwd, conversation }: Thread): boolean {
  const hook = LOGGED_AS.get(eventName);
  if (!hook) return false;
  const lines = attempt(() => lastLines(path.join(projectFor(cwd).stateDir, LOG_NAME), RECENT_BYTES)) ?? [];
  return lines
    .filter((line) => line.includes(conversation))
    .map((line) => asObject(tryParseJson(line)))
    .filter((event) => hook.test(String(event.hook)) && !Object.values(TOOLS).includes(String(event.tool)))
    .some((event) => Date.parse(String(event.time)) >= Number(startedAt) * 1000);
}
