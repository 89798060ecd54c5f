import { surplus } from "../core/surplus.ts";
import { plural } from "../core/text.ts";
import type { GateFinding } from "./change.ts";
import { wordsOf } from "./tests/code.ts";
import { FILE_DELETED } from "./tests/deleted.ts";
import { SKIPPED } from "./tests/marks.ts";

/** `h > 10` and `m > 10` have one shape. */
const shapeOf = (code: string): string => code.replace(/\b[a-zA-Z_][\w$]*/g, "_");

/** What tells one decision from another. */
function editOf({ rule, file, message, before = "", after = "" }: GateFinding): unknown[] {
  if (message.startsWith(FILE_DELETED)) return [FILE_DELETED];
  if (message.endsWith(`${SKIPPED}.`)) return [SKIPPED, file];
  if (rule === "DRIFT-04" && shapeOf(before) !== shapeOf(after))
    return [file, message, shapeOf(before), shapeOf(after)];
  if (message.startsWith("The check ")) return [rule, message.split(" ", 3)];
  const exemption = rule === "DRIFT-03" ? surplus(wordsOf(after), wordsOf(before)).filter((word) => word !== "if") : [];
  return exemption.length > 0 ? [rule, exemption] : [rule, before, after];
}

const keyOf = (finding: GateFinding): string => JSON.stringify(editOf(finding));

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
