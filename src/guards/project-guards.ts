import { matchesAny } from "../config/globs.ts";
import type { Finding } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import { languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";
import { type GuardContext, severityOf } from "./context.ts";
import type { Focus, Index, Spot } from "./extension.ts";
import { checkNamed } from "./extensions.ts";
import { hasRole } from "./roles.ts";
import type { ProjectGuard } from "./schema.ts";
import { isLineSuppressed } from "./suppress.ts";

export interface KeyedFinding extends Finding {
  /** Stays the same when lines move. */
  key: string;
}

/** Runs guards that look across files, and returns what they find in the files in focus. */
export async function projectFindings(
  guards: ProjectGuard[],
  index: Index,
  focus: Focus,
  context: GuardContext,
): Promise<KeyedFinding[]> {
  const findings: KeyedFinding[] = [];
  const wanted = new Set(focus.files);
  for (const guard of guards) {
    const files = focus.files.filter((file) => severityOf(guard, file, context));
    if (files.length === 0) continue;
    for (const spot of await (await checkNamed(guard.check))(index, { ...focus, files })) {
      const severity = wanted.has(spot.file) && severityOf(guard, spot.file, context);
      if (!severity || isExcused(guard, spot, index)) continue;
      const { file, line, column, key, message = guard.message, fix = guard.fix } = spot;
      findings.push({
        rule: guard.id,
        severity,
        file,
        line,
        column,
        message: oneLine(message, 600),
        fix: oneLine(fix, 600),
        key,
      });
    }
  }
  return findings;
}

function isExcused({ id, skip = [] }: ProjectGuard, { file, line }: Spot, index: Index): boolean {
  const text = index.read(file) ?? "";
  const language = languageOf(file);
  if (matchesAny(index.config.ignore, file) || skip.some((role) => hasRole(role, file, text))) return true;
  return (
    language !== undefined &&
    text.includes(":ignore") &&
    isLineSuppressed(id, line - 1, parse(language, text), language, text)
  );
}

/** The findings of `after` that are left once each of `before` has claimed its counterpart. */
export function notIn(before: KeyedFinding[], after: KeyedFinding[]): KeyedFinding[] {
  const identityOf = ({ rule, file, key }: KeyedFinding): string => [rule, file, key].join("\0");
  const old = new Map<string, number>();
  for (const finding of before) old.set(identityOf(finding), (old.get(identityOf(finding)) ?? 0) + 1);
  return after.filter((finding) => {
    const left = old.get(identityOf(finding)) ?? 0;
    old.set(identityOf(finding), left - 1);
    return left <= 0;
  });
}
