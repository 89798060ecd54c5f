import path from "node:path";
import { CONTRACT_FILE } from "../../config/project.ts";
import { readText } from "../../core/files.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { requiredCommands } from "../../gate/evidence/required.ts";
import type { Handler } from "../context.ts";

/** Another spelling of the same command may lack these. */
const OPTIONAL_WORDS = "run npx python python3 m cd q v s quiet verbose silent".split(" ");

/** Notes how a required command ended, and on what content. It never objects. */
export const handle: Handler = async (context) => {
  const { project, config, event } = context;
  const { action } = event;
  if (action.kind !== "shell" || action.background || !project.repository || context.isRefused()) return [];
  const stored = asObject(tryParseJson(readText(path.join(project.root, CONTRACT_FILE)))).require;
  const required = requiredCommands(config, { require: asArray(stored).map(String) });
  // One result for several commands does not say which of them passed.
  const [script, another] = action.commands;
  if (required.length === 0 || script === undefined || another !== undefined) return [];
  const mayRun = (command: string): boolean =>
    command.split(/\W+/).every((word) => script.includes(word) || OPTIONAL_WORDS.includes(word));
  if ([...required, "vibelock verify", "cli.cjs verify"].some(mayRun))
    await (await import("../../gate/evidence/observe.ts")).observe(script, required, context);
  return [];
};
