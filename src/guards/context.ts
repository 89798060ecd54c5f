import { type Config, configuredLevel } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import type { Project } from "../config/project.ts";
import type { Severity } from "../core/finding.ts";
import { languageOf } from "../syntax/languages.ts";
import type { Guard } from "./schema.ts";

/** Plain data, so that it can be sent to a worker. */
export interface GuardContext {
  project: Project;
  config: Config;
  /** Guards at the level `note` run only when their findings will be shown. */
  withNotes?: boolean;
  /** Runs these rules alone. */
  only?: string[];
  /** The user's own, by folder. */
  ownGuards?: Record<string, Guard[]>;
}

/** Whether `file` is in a language that has guards, and the user has not told them to leave it alone. */
export function isGuarded(file: string, config: Config): boolean {
  return languageOf(file) !== undefined && !matchesAny(config.ignore, file);
}

/** `undefined` when the guard is not to run. Only a hook can ask, so elsewhere `ask` is a warning. */
export function severityOf(
  { id, severity }: Pick<Guard, "id" | "severity">,
  file: string | undefined,
  context: GuardContext,
): Severity | undefined {
  const level = configuredLevel(context.config, id, file) ?? severity;
  if (level === "off" || (level === "note" && !context.withNotes) || context.only?.includes(id) === false)
    return undefined;
  return level === "ask" ? "warning" : level;
}
