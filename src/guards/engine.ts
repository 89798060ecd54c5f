import vm from "node:vm";
import { attempt } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import { PATTERN_LIMIT_MS } from "../core/limits.ts";
import { oneLine } from "../core/text.ts";
import { foldUnchanged } from "../syntax/fold.ts";
import { fragmentsOf } from "../syntax/fragments.ts";
import { languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";
import { guardsFor } from "./catalog.ts";
import { confirmerNamed } from "./confirmers.ts";
import { type GuardContext, isGuarded, severityOf } from "./context.ts";
import { introduced } from "./introduced.ts";
import { type Match, matchGuards } from "./match.ts";
import { hasRole, type Role } from "./roles.ts";
import type { Guard } from "./schema.ts";
import { type SkipReason, skipByContent, skipByName } from "./skip.ts";
import { withoutSuppressed } from "./suppress.ts";

export interface Change {
  /** Relative to the project, with `/`. */
  file: string;
  /** `undefined` for a new file. */
  before: string | undefined;
  after: string;
}

interface Hit extends Match {
  finding: Finding;
}

/** Everything that the guards find in a file, in source order, or why they did not read it. */
export function findingsIn(file: string, text: string, context: GuardContext, only?: Guard[]): Finding[] | SkipReason {
  const hits = hitsIn(file, text, context, text, only);
  return Array.isArray(hits) ? hits.map(({ finding }) => finding) : hits;
}

/** The findings that a change added. Old ones do not count, even when moved or reformatted. */
export function introducedFindings({ file, before, after }: Change, context: GuardContext): Finding[] {
  if (before === after) return [];
  const near = before === undefined ? { before, after } : foldUnchanged(file, { before, after });
  const hits = hitsIn(file, after, context, near.after);
  if (!Array.isArray(hits) || hits.length === 0) return [];
  const old =
    before === undefined
      ? []
      : hitsIn(file, before, context, near.before, [...new Set(hits.map(({ guard }) => guard))]);
  return introduced(Array.isArray(old) ? old : [], hits).map(({ finding }) => finding);
}

/** `part` is as much of `text` as needs parsing. What the file is for is still told from all of it. */
function hitsIn(file: string, text: string, context: GuardContext, part = text, only?: Guard[]): Hit[] | SkipReason {
  const { project, config } = context;
  const language = languageOf(file);
  if (!language || !isGuarded(file, config)) return [];
  const skipped = skipByName(file, text.length) ?? skipByContent(file, text);
  if (skipped) return skipped;
  const fragments = fragmentsOf(file, part);
  if (!fragments) return "unreadable";

  const enabled = (only ?? guardsFor(language, context.ownGuards)).filter((guard) => severityOf(guard, file, context));
  return fragments.flatMap(({ code, locate }) => {
    const guards = applicable(enabled, file, code, part === text ? code : text, context);
    if (guards.length === 0) return [];
    const root = parse(language, code);
    const source = { file, language, text: code, root, project, config };
    return withoutSuppressed(matchGuards(root, guards), root, language, code).flatMap(({ guard, node }) => {
      const verdict = guard.confirm === undefined || confirmerNamed(guard.confirm)(node, source);
      if (verdict === false) return [];
      const message = verdict === true ? guard.message : oneLine(verdict, 600);
      const isEvident = guard.evidence === undefined || confirmerNamed(guard.evidence)(node, source);
      const severity = severityOf(isEvident ? guard : { ...guard, severity: "note" }, file, context);
      if (!severity) return [];
      const { line, column } = locate(node.range().start);
      const finding = { rule: guard.id, severity, file, line: line + 1, column: column + 1, message, fix: guard.fix };
      return { guard, node, finding };
    });
  });
}

function applicable(guards: Guard[], file: string, code: string, whole: string, { ownGuards }: GuardContext): Guard[] {
  const ownHints = Object.values(ownGuards ?? {}).flatMap((own) => own.map(({ hint }) => hint));
  const roles = new Map<Role, boolean>();
  const isA = (role: Role): boolean =>
    roles.get(role) ?? roles.set(role, hasRole(role, file, whole)).get(role) ?? false;
  return guards.filter(
    ({ keywords, hint, skip = [] }) =>
      (keywords?.some((keyword) => code.includes(keyword)) ?? true) &&
      (!hint || mayMatch(new RegExp(hint, "m"), code, ownHints.includes(hint))) &&
      !skip.some(isA),
  );
}

/** A hint only saves work, so one of the user's that takes too long counts as a match. */
function mayMatch(hint: RegExp, code: string, isOwn: boolean): boolean {
  if (!isOwn) return hint.test(code);
  return attempt(() => vm.runInNewContext("hint.test(code)", { hint, code }, { timeout: PATTERN_LIMIT_MS })) !== false;
}

export { type GuardContext, isGuarded };
