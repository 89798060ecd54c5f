import { atConfiguredLevels, type Config } from "../../config/config.ts";
import { readText } from "../../core/files.ts";
import { resolveFile } from "../../edits/preview.ts";
import type { Handler } from "../context.ts";

/** Runs the guards before the write, where a finding could stop it: in `strict`, or at a level that the user raised. */
export const handle: Handler = async (context) => {
  const { event, cwd, config, profile } = context;
  if (profile !== "strict" && !raisesAnyRule(config)) return [];
  const { newFindings } = await import("../new-findings.ts");
  const origins = new Map<string, string>();
  for (const edit of event.action.kind === "change" ? event.action.edits : []) {
    if (edit.format === "patch" && edit.moveTo) origins.set(resolveFile(cwd, edit.moveTo), resolveFile(cwd, edit.path));
  }
  const changes = context.preview().changes.map((change) => {
    // A file that moves takes its old findings along.
    const origin = origins.get(change.path);
    return origin ? { ...change, before: readText(origin) } : change;
  });
  const findings = await newFindings(changes, context);
  return atConfiguredLevels(config, findings).filter(({ decision }) => profile === "strict" || decision !== "warn");
};

function raisesAnyRule({ rules, overrides }: Config): boolean {
  const levels = [rules, ...overrides.map((override) => override.rules)].flatMap(Object.values);
  return levels.includes("error") || levels.includes("ask");
}
