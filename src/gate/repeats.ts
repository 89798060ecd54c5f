import { groupedBy } from "../core/group.ts";
import { surplus } from "../core/surplus.ts";
import { plural } from "../core/text.ts";
import type { GateFinding } from "./change.ts";
import { GATE_REMOVED } from "./drift/lost-gates.ts";
import { wordsOf } from "./tests/code.ts";
import { FILE_DELETED } from "./tests/deleted.ts";
import { FOCUSED, SKIPPED } from "./tests/marks.ts";

/** `h > 10` and `m > 10` have one shape. */
const shapeOf = (code: string): string => code.replace(/\b[a-zA-Z_][\w$]*/g, "_");

/** What tells one decision from another. */
function editOf({ rule, file, message, before = "", after = "" }: GateFinding): unknown[] {
  if (message.startsWith(FILE_DELETED)) return [FILE_DELETED];
  if (message.startsWith(FOCUSED)) return [FOCUSED, file];
  if (message.endsWith(`${SKIPPED}.`)) return [SKIPPED, file];
  if (rule === "DRIFT-04" && shapeOf(before) !== shapeOf(after))
    return [file, message, shapeOf(before), shapeOf(after)];
  if (message.startsWith(GATE_REMOVED)) return [rule, message.split(" ", 3)];
  const exemption = rule === "DRIFT-03" ? surplus(wordsOf(after), wordsOf(before)).filter((word) => word !== "if") : [];
  return exemption.length > 0 ? [rule, exemption] : [rule, before, after];
}

/** So many comparisons of a file that all changed in one way were changed in one sweep. */
const SWEEP = 3;

const partsOf = (code = ""): string[] => code.match(/[\w$]+|[<>=!]+|[-+*/]/g) ?? [];

function sweepOf({ rule, file, before, after }: GateFinding): unknown[] {
  const [old, now] = [partsOf(before), partsOf(after)];
  return [rule, file, ...[surplus(old, now), surplus(now, old)].map((parts) => [...new Set(parts)])];
}

function decisionsIn(warnings: GateFinding[]): GateFinding[][] {
  const by = (some: GateFinding[], keyOf: (one: GateFinding) => unknown[]): GateFinding[][] => [
    ...groupedBy(some, (one) => JSON.stringify(keyOf(one))).values(),
  ];
  const sweeps = by(
    warnings.filter(({ rule }) => rule === "DRIFT-04"),
    sweepOf,
  ).filter(({ length }) => length >= SWEEP);
  return [...sweeps, ...by(surplus(warnings, sweeps.flat()), editOf)];
}

/** One edit that was made in many places is one decision. Its first place keeps the warning, and the rest are notes. */
export function withRepeatsAsNotes(findings: GateFinding[]): GateFinding[] {
  const warnings = findings.filter(
    ({ rule, severity, before, after }) => severity === "warning" && /^(DRIFT-|W-12$)/.test(rule) && (before || after),
  );
  const groups = new Map(decisionsIn(warnings).flatMap((group) => group.map((one) => [one, group] as const)));
  return findings.map((finding) => {
    const group = groups.get(finding) ?? [finding];
    if (finding !== group[0]) return { ...finding, severity: "note" };
    if (group.length === 1) return finding;
    return {
      ...finding,
      message: `${finding.message} The same edit is in ${plural(group.length - 1, "other place")}.`,
    };
  });
}
