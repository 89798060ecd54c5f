import type { SgNode } from "@ast-grep/napi";
import type { Check } from "./checks.ts";
import { type Drift, offsetOf, quoted, within } from "./drift.ts";
import { isFailure, statementsOf } from "./exits.ts";
import { gatesOf } from "./gates.ts";
import { holds, nextStatement } from "./nearby.ts";
import type { Reading, Revision } from "./revisions.ts";
import { isStillIn, tokensIn } from "./survival.ts";
import { keyOf } from "./tokens.ts";
import { anyKind, ownNodes } from "./units.ts";
import { isLogging } from "./words.ts";

// Checks that are still made, and no longer stop anything.

const isIdle = (statement: SgNode): boolean =>
  /^(pass|\.\.\.)$/.test(statement.text()) || isLogging(statement.text().split("(")[0] ?? "");

export function disarmedChecks(revision: Revision): Drift[] {
  const { unit } = revision.after;
  const at = (node: SgNode, subject: string, predicate: string, before: string): Drift => ({
    rule: "DRIFT-01",
    source: unit.source,
    offset: offsetOf(node),
    message: `${subject}${within(unit)} ${predicate}.`,
    before,
    after: node.text(),
  });
  const guards = revision.kept
    .filter(([old, now]) => old.isGuard && old.outcome === "refuses" && old.condition.text() === now.condition.text())
    .filter(([old, now]) => runsOn(old, now, revision) || failsOpen(old, now, revision))
    .map(([old, now]) => ({
      ...at(now.node, "A guard", "no longer stops anything", quoted(old)),
      check: old,
      heir: now,
    }));
  const calls = gatesOf(revision.before).flatMap(({ name, node, text }) => {
    const muffled = node && !attemptAround(node) && muffledCall(name, revision);
    return muffled ? { ...at(muffled, `A failure of ${name}`, "is now ignored", text), gate: name } : [];
  });
  const assertions = revision.lost.flatMap((check) => {
    const twin = debugTwinOf(check, revision.after);
    return twin ? { ...at(twin, "An assertion", "now runs in debug builds alone", quoted(check)), check } : [];
  });
  return [...guards, ...calls, ...assertions];
}

/** It only logs, or it sends its refusal and has lost the `return` after that. */
function runsOn(old: Check, now: Check, { after }: Revision): boolean {
  const body = now.outcome === "runs" && !now.node.field("alternative") && now.node.field("consequence");
  if (!body) return false;
  const [last] = statementsOf(old.node.field("consequence") ?? old.node).slice(-1);
  const next = nextStatement(old.node);
  const hasLostReturn =
    /^return\b/.test(last?.text() ?? "") &&
    !tokensIn(body, after).includes("return") &&
    next !== undefined &&
    isStillIn(next, after) &&
    nextStatement(now.node) !== undefined;
  const refusesInVain = (one: SgNode): boolean =>
    hasLostReturn && /^(await )?[\w$.]+\(/.test(one.text()) && isFailure(keyOf(tokensIn(one, after)));
  return statementsOf(body).every((one) => isIdle(one) || refusesInVain(one));
}

/** It says yes where it said no, and the function's other answers mean what they did. */
function failsOpen(old: Check, now: Check, { before, after, kept }: Revision): boolean {
  const noes = ({ tokens }: Reading): number => tokens.filter((token) => /^false$/i.test(token)).length;
  return (
    now.outcome === "grants" &&
    now.node.kind() === old.node.kind() &&
    !old.isInverted &&
    before.unit.name === after.unit.name &&
    noes(after) === noes(before) - 1 &&
    kept.every(([one, other]) => one === old || one.outcome === other.outcome)
  );
}

const attemptAround = (call: SgNode): SgNode | undefined =>
  call.ancestors().find((one) => one.kind() === "try_statement" && holds(one.field("body"), call));

/** The `try` round a call, if a handler of it does nothing and nothing else depends on its success. */
function swallowerOf(call: SgNode): SgNode | undefined {
  const attempt = attemptAround(call);
  const body = attempt?.field("body");
  if (!attempt || !body || statementsOf(body).length > 1) return undefined;
  const [, handler, ...rest] = attempt.namedChildren().filter((one) => !String(one.kind()).endsWith("comment"));
  const block = handler?.namedChildren().at(-1);
  return block && rest.length === 0 && handler?.kind() !== "finally_clause" && statementsOf(block).every(isIdle)
    ? attempt
    : undefined;
}

function muffledCall(name: string, { before, after }: Revision): SgNode | undefined {
  if (after.unit.source.language !== "rust") {
    const calls = gatesOf(after).flatMap((gate) => (gate.name === name && gate.node ? gate.node : []));
    const attempts = calls.map(swallowerOf);
    return attempts.every(Boolean) ? attempts[0] : undefined;
  }
  const discards = (reading: Reading): SgNode[] =>
    ownNodes(reading.unit, "let_declaration expression_statement if_expression").filter((node) => {
      const text = node.text().replace(/^if let Err\(\w+\) =/, "let _ =");
      const body = node.kind() === "if_expression" ? node.field("consequence") : undefined;
      if (/^if\b/.test(node.text()) && (!body || node.field("alternative") || !statementsOf(body).every(isIdle)))
        return false;
      return /^let _ =|\.ok\(\);$/.test(text) && !text.endsWith("?;") && text.split("(", 1)[0]?.endsWith(name);
    });
  return discards(before).length === 0 ? discards(after)[0] : undefined;
}

function debugTwinOf({ node }: Check, after: Reading): SgNode | undefined {
  if (node.kind() !== "macro_invocation") return undefined;
  const twin = `debug_${keyOf(tokensIn(node, after))}`;
  return after.unit.node.findAll(anyKind("macro_invocation")).find((one) => keyOf(tokensIn(one, after)) === twin);
}
