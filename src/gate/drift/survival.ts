import type { SgNode } from "@ast-grep/napi";
import type { Check } from "./checks.ts";
import { statementsOf } from "./exits.ts";
import { subjectsOf, testedBy } from "./moves.ts";
import { nextStatement, previousStatement } from "./nearby.ts";
import type { Reading, Revision } from "./revisions.ts";
import { keyOf, tokensOf } from "./tokens.ts";

// What is left of the code round a check that is gone.

export const tokensIn = (node: SgNode, { unit }: Reading): string[] => tokensOf(node.text(), unit.source.language);

/** Enough of a statement to know it again, though its end was edited. */
const OPENING = 8;

/** Whether the code that a guard stood before is still there. */
export function survives({ node, outcome }: Check, { before, after }: Revision): boolean {
  const arms = [node.field("consequence"), node.field("alternative")].flatMap((arm) => (arm ? statementsOf(arm) : []));
  const isWrapper = node.field("alternative") || /^(throw|raise)\b/.test(nextStatement(node)?.text() ?? "");
  const work = arms.filter((one) => !/^(throw|raise)\b/.test(one.text()));
  if (isWrapper && work.every((one) => one.text() === "pass") && work.length > 0) return false;
  const guarded = [...(isWrapper ? work : []), ...followers(node)];
  if (guarded.length === 0) return node.parent()?.parent()?.id() === before.unit.node.id();
  // The statement after a refusal is often the one that was being worked on.
  const next = outcome === "refuses" && !isWrapper ? nextStatement(guarded.at(-1) ?? node) : undefined;
  return [...guarded, ...(next ? [next] : [])].some((one) => isStillIn(one, after));
}

/** Whether a refusal is all that differs, from the start of its function to the first use of what it tested. */
export function leavesValueBare(check: Check, { before, after }: Revision): boolean {
  if (check.outcome !== "refuses" || check.setup) return false;
  const roots = subjectsOf(testedBy(check)).map((subject) => subject.split(".")[0]);
  let use = nextStatement(check.node);
  while (use && !tokensIn(use, before).some((token) => roots.includes(token))) use = nextStatement(use);
  if (!use) return false;
  const { source, start } = before.unit;
  const guard = check.node.range();
  const rest = source.text.slice(start, guard.start.index) + source.text.slice(guard.end.index, use.range().end.index);
  return keyOf(after.tokens).startsWith(keyOf(tokensOf(rest, source.language)));
}

/** The statements after `node`, as far as the first that is no `if`. With none, the one before it. */
export function followers(node: SgNode): SgNode[] {
  const found: SgNode[] = [];
  for (let one = nextStatement(node); one; one = nextStatement(one)) {
    found.push(one);
    if (!/^(if|assert)\b/.test(one.text())) break;
  }
  const previous = found.length === 0 ? previousStatement(node) : undefined;
  return previous ? [previous] : found;
}

export function isStillIn(statement: SgNode, after: Reading): boolean {
  const opening = keyOf(tokensIn(statement, after)).split(" ", OPENING).join(" ");
  return ` ${keyOf(after.tokens)} `.includes(` ${opening} `);
}

/** Where code that is gone would stand now: at what followed it, or else at the start of its unit. */
export function placeAfter(node: SgNode, { unit }: Reading): number {
  const text = unit.source.text.slice(unit.start, unit.end);
  const places = followers(node).map((one) => text.indexOf(one.text().split(/\r?\n/)[0] ?? ""));
  return unit.start + (places.find((at) => at >= 0) ?? 0);
}
