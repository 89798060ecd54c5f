import { type Config, configuredLevel } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import type { Project } from "../config/project.ts";
import type { Finding, Severity } from "../core/finding.ts";
import { foldUnchanged } from "../syntax/fold.ts";
import { fragmentsOf } from "../syntax/fragments.ts";
import { languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";
import { guardsFor } from "./catalog.ts";
import { introduced } from "./introduced.ts";
import { type Match, matchGuards } from "./match.ts";
import { hasRole } from "./roles.ts";
import type { Guard } from "./schema.ts";
import { type SkipReason, skipByContent, skipByName } from "./skip.ts";
import { withoutSuppressed } from "./suppress.ts";

export interface GuardContext {
  project: Project;
  config: Config;
}

interface Change {
  /** Relative to the project, with `/`. */
  file: string;
  /** `undefined` for a new file. */
  before: string | undefined;
  after: string;
}

interface Hit extends Match {
  finding: Finding;
}

/** Whether `file` is in a language that has guards, and the user has not told them to leave it alone. */
export function isGuarded(file: string, config: Config): boolean {
  return languageOf(file) !== undefined && !matchesAny(config.ignore, file);
}

/** Everything that the guards find in a file, in source order, or why they did not read it. */
export function findingsIn(file: string, text: string, context: GuardContext): Finding[] | SkipReason {
  const hits = hitsIn(file, text, context);
  return Array.isArray(hits) ? hits.map(({ finding }) => finding) : hits;
}

/** The findings that a change added. Old ones do not count, even when moved or reformatted. */
export function introducedFindings({ file, before, after }: Change, context: GuardContext): Finding[] {
  if (before === after) return [];
  const near = before === undefined ? { before, after } : foldUnchanged(file, { before, after });
  const hits = hitsIn(file, after, context, near.after);
  if (!Array.isArray(hits) || hits.length === 0) return [];
  const old = before === undefined ? [] : hitsIn(file, before, context, near.before);
  return introduced(Array.isArray(old) ? old : [], hits).map(({ finding }) => finding);
}

/** `part` is as much of `text` as needs parsing. What the file is for is still told from all of it. */
function hitsIn(file: string, text: string, { config }: GuardContext, part = text): Hit[] | SkipReason {
  const language = languageOf(file);
  if (!language || !isGuarded(file, config)) return [];
  const skipped = skipByName(file, text.length) ?? skipByContent(file, text);
  if (skipped) return skipped;
  const fragments = fragmentsOf(file, part);
  if (!fragments) return "unreadable";

  return fragments.flatMap(({ code, locate }) => {
    const guards = guardsFor(language).filter(
      (guard) => canMatch(guard, file, code, part === text ? code : text) && severityOf(guard, file, config),
    );
    if (guards.length === 0) return [];
    const root = parse(language, code);
    return withoutSuppressed(matchGuards(root, guards), root, language, code).map(({ guard, node }) => {
      const { id: rule, message, fix } = guard;
      const severity = severityOf(guard, file, config) ?? guard.severity;
      const { line, column } = locate(node.range().start);
      return { guard, node, finding: { rule, severity, file, line: line + 1, column: column + 1, message, fix } };
    });
  });
}

function canMatch({ keywords, skip = [] }: Guard, file: string, code: string, whole: string): boolean {
  if (keywords && !keywords.some((keyword) => code.includes(keyword))) return false;
  return !skip.some((role) => hasRole(role, file, whole));
}

/** `undefined` when the rule is off. Only a hook can ask, so elsewhere `ask` is a warning. */
function severityOf(guard: Guard, file: string, config: Config): Severity | undefined {
  const level = configuredLevel(config, guard.id, file) ?? guard.severity;
  if (level === "off") return undefined;
  return level === "ask" ? "warning" : level;
}
