import { plural } from "../core/text.ts";
import type { GateFinding } from "./change.ts";
import { FILE_DELETED } from "./tests/deleted.ts";
import { SKIPPED } from "./tests/marks.ts";

function keyOf({ rule, file, message, before, after }: GateFinding): string {
  if (message.startsWith(FILE_DELETED)) return FILE_DELETED;
  return JSON.stringify(message.endsWith(`${SKIPPED}.`) ? [SKIPPED, file] : [rule, before, after]);
}

/** One edit that was made in many places is one decision. Its first place keeps the warning, and the rest are notes. */
export function withRepeatsAsNotes(findings: GateFinding[]): GateFinding[] {
  const groups = new Map<string, GateFinding[]>();
  for (const finding of findings) {
    const { rule, severity, before, after } = finding;
    if (severity !== "warning" || !/^(DRIFT-|W-12$)/.test(rule) || !(before || after)) continue;
    groups.set(keyOf(finding), [...(groups.get(keyOf(finding)) ?? []), finding]);
  }
  return findings.map((finding) => {
    const [first, ...others] = groups.get(keyOf(finding)) ?? [];
    if (others.includes(finding)) return { ...finding, severity: "note" };
    if (finding !== first || others.length === 0) return finding;
    return { ...finding, message: `${finding.message} The same edit is in ${plural(others.length, "other place")}.` };
  });
}
