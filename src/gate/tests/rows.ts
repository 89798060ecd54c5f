import type { SgNode } from "@ast-grep/napi";
import { plural } from "../../core/text.ts";
import type { GateFinding } from "../change.ts";
import { type Family, familyOf, holds, spanOf, squashed } from "./code.ts";
import type { Elsewhere } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, titleOf } from "./finding.ts";
import type { Unit } from "./outline.ts";

// Cases that went from the table of a test which is otherwise as it was.

const argumentOf = (kind: string, call: string, regex: string) => ({
  kind,
  inside: { inside: { kind: call, has: { field: "function", regex } } },
});
/** Rust has no table, but an attribute for each row. */
const TABLES: Record<Family, object> = {
  javascript: argumentOf("array", "call_expression", "\\.(each|for)$"),
  python: argumentOf("list", "call", "\\.parametrize$"),
  go: {
    kind: "literal_value",
    inside: { kind: "composite_literal", has: { field: "type", regex: "^(\\[\\]|map\\[string\\])struct\\b" } },
  },
  rust: { kind: "attribute_item", regex: "^#\\[(test_)?case\\b" },
};

function rowsOf(test: Unit): SgNode[] {
  const { root, file } = test.outline;
  const family = familyOf(file);
  if (!root || !family) return [];
  return root
    .findAll({ rule: TABLES[family] })
    .filter((node) => holds(test, spanOf(node)))
    .flatMap((node) => (family === "rust" ? node : node.namedChildren().filter((row) => row.kind() !== "comment")));
}

export function lostRows(old: Unit, now: Unit, elsewhere: Elsewhere): GateFinding[] {
  const [was, is] = [squashed(old.code), squashed(now.code)];
  if (!now.isTest || is.length >= was.length || !/\.(each|for|parametrize)\(|struct|case\b/.test(old.code)) return [];
  const keyOf = (row: SgNode, { outline }: Unit): string =>
    squashed(outline.code.slice(spanOf(row).start, spanOf(row).end));
  const kept = new Set(rowsOf(now).map((row) => keyOf(row, now)));
  const lost = rowsOf(old).filter((row) => !kept.has(keyOf(row, old)));
  const length = lost.reduce((sum, row) => sum + keyOf(row, old).length, 0);
  if (was.length - length !== is.length) return [];
  const rows = lost.filter((row) => !elsewhere.isObsolete(row.text(), old) && !elsewhere.hasMoved(row.text(), old));
  if (rows.length === 0) return [];
  const message = `${plural(rows.length, "case")} ${rows.length > 1 ? "were" : "was"} removed from test ${titleOf(now)}.`;
  const found = finding(now.outline, now.start, message, { before: excerpt(old.outline, rows.map(spanOf)) });
  const isDoubtful = elsewhere.isReworked(old.outline) || rows.every((row) => elsewhere.mayBeReplaced(row.text(), old));
  return [isDoubtful ? asUncertain(found) : found];
}
