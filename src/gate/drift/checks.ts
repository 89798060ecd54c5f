import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import type { Lookup } from "./arithmetic.ts";
import { formulaOf, partsOf, type Scope, unwrapped } from "./conditions.ts";
import { type Exit, exitOf, statementsOf } from "./exits.ts";
import { atomsOf, type Formula, not } from "./formula.ts";
import { localIn, macroArgument, nextStatement, setupOf } from "./nearby.ts";
import { keyOf, tokensOf } from "./tokens.ts";
import { ownNodes, type Unit } from "./units.ts";
import { isGranting, isNamedAsCheck, isPermission, isRefusing } from "./words.ts";

/** A place where code decides something. */
export interface Check {
  node: SgNode;
  condition: SgNode;
  /** When `outcome` happens. */
  formula: Formula;
  /** A `value` is a condition that is returned, stored or passed on. */
  outcome: Exit | "runs" | "repeats" | "value";
  /** What then happens, as a key. */
  effect: string;
  /** Whether taking it out leaves the code round it whole. */
  isGuard: boolean;
  /** Whether `formula` is the opposite of what is written, since the other arm is the one that refuses. */
  isInverted?: boolean;
  /** In Go, the statement that sets what is tested. */
  setup?: string[];
  /** The values of the variables that it tests. */
  inlined?: SgNode[];
}

const SCRIPT = "if_statement while_statement do_statement for_statement ternary_expression binary_expression";
const KINDS: Record<Language, string> = {
  typescript: SCRIPT,
  tsx: SCRIPT,
  javascript: SCRIPT,
  python:
    "if_statement elif_clause while_statement assert_statement conditional_expression boolean_operator comparison_operator",
  go: "if_statement for_clause binary_expression",
  rust: "if_expression while_expression let_declaration macro_invocation binary_expression",
};
export const VERDICT = "verdict";
const ASSERTS = /^(assert(\.ok)?|invariant)\s*\(|^(assert|ensure)!/;
const STARTS = /^(if|else|while|for|assert|ensure|invariant|and|or|is|in|&&|\|\||\?|[<>]=?|[=!]==?)$/;
const DECIDES = /&&|\|\||[<>]|[=!]=|\b(and|or|is)\b/;

export function checksOf(unit: Unit, tokens: string[], constant: Lookup): Check[] {
  const { language } = unit.source;
  const scope: Scope = { language, constant, local: (name) => localIn(unit, tokens, name), inlined: [] };
  const checks: Check[] = [];
  /** Conditions that are read already, whose parts are no checks of their own. */
  const taken: { start: number; end: number }[] = [];
  const add = (check: Check | undefined): void => {
    const inlined = scope.inlined.splice(0);
    if (!check) return;
    const { start, end } = check.condition.range();
    taken.push({ start: start.index, end: end.index });
    checks.push({ ...check, inlined });
  };
  add(verdictOf(unit, scope));
  // Calls are many, and few functions assert.
  const asserts = SCRIPT === KINDS[language] && tokens.some((token) => token === "assert" || token === "invariant");
  const decides = tokens.some((token) => STARTS.test(token));
  for (const node of decides ? ownNodes(unit, KINDS[language] + (asserts ? " call_expression" : "")) : []) {
    const { index } = node.range().start;
    if (!/^(binary|boolean|comparison|ternary)/.test(String(node.kind()))) add(checkAt(node, scope, unit.name));
    else if (!taken.some(({ start, end }) => start <= index && index < end)) {
      add(node.kind() === "ternary_expression" ? checkAt(node, scope, unit.name) : valueAt(node, scope));
    }
  }
  const inlined = new Set(checks.flatMap((check) => check.inlined ?? []).map((value) => unwrapped(value).id()));
  return checks.filter(({ node }) => !inlined.has(node.id()));
}

/** What a predicate such as `canEdit` ends by returning. */
function verdictOf({ name, node }: Unit, scope: Scope): Check | undefined {
  const outcome = isRefusing(name) ? "refuses" : isGranting(name) ? "grants" : undefined;
  const body = outcome && node.field("body");
  const last = body ? statementsOf(body).at(-1) : undefined;
  const isReturn = last?.kind() === "return_statement";
  if (!outcome || !last || (!isReturn && /(statement|declaration|definition)$|^(if|match)_/.test(String(last.kind()))))
    return undefined;
  const result = isReturn ? partsOf(last)[0] : last;
  const condition = result?.kind() === "expression_list" ? partsOf(result)[0] : result;
  return (
    condition && {
      node: last,
      condition,
      formula: formulaOf(condition, scope),
      outcome,
      effect: VERDICT,
      isGuard: false,
    }
  );
}

function checkAt(node: SgNode, scope: Scope, owner: string): Check | undefined {
  const kind = String(node.kind());
  const key = (part?: SgNode | null): string => keyOf(tokensOf(part?.text() ?? "", scope.language));
  if (/^(assert|call|macro)/.test(kind)) return assertionAt(node, scope);
  if (kind === "let_declaration") {
    const [otherwise, condition] = [node.field("alternative"), node.field("value")];
    if (!otherwise || !condition) return undefined;
    return {
      node,
      condition,
      formula: not(formulaOf(node, scope)),
      outcome: "leaves",
      effect: key(otherwise),
      isGuard: false,
    };
  }
  const written = kind === "conditional_expression" ? partsOf(node)[1] : node.field("condition");
  const condition = written?.kind() === "expression_statement" ? partsOf(written)[0] : written;
  if (!condition || condition.kind() === "empty_statement") return undefined;
  const formula = formulaOf(condition, scope);
  const base = { node, condition, formula, isGuard: false };
  if (/^(while|do|for)/.test(kind)) {
    const steps = ["initializer", "increment", "update"].map((field) => key(node.field(field)));
    return { ...base, outcome: "repeats", effect: steps.join(" ") + key(node.field("body") ?? node.next()) };
  }
  const body = node.field("consequence") ?? partsOf(node)[0];
  if (!body || !/^(el)?if/.test(kind)) return { ...base, outcome: "value", effect: key(body) };

  const setup = scope.language === "go" ? setupOf(node, condition) : undefined;
  const ending = exitOf(body, scope.language, owner);
  // Whatever is returned to someone who lacks a permission, it is a refusal.
  const isLacking = atomsOf(formula).some(({ key, negated }) => negated && isPermission(key));
  const exit = ending === "answers" && isLacking ? "refuses" : ending;
  const otherwise = node.field("alternative");
  if (exit !== "refuses") {
    // `if (ok) { … } else throw` and `if (ok) return …; throw` are guards the other way round.
    const [last] = statementsOf(body).slice(-1);
    const refusal = otherwise ?? (/^return\b/.test(last?.text() ?? "") ? nextStatement(node) : undefined);
    const isAlone = otherwise || !/^if/.test(String(node.prev()?.kind()));
    if (refusal && isAlone && exitOf(refusal, scope.language, owner) === "refuses") {
      const effect = statementsOf(refusal).map(key).join(" ");
      return { ...base, formula: not(formula), outcome: "refuses", effect, isGuard: true, isInverted: true, setup };
    }
  }
  const isGuard =
    exit !== undefined &&
    exit !== "grants" &&
    (exit === "refuses" || !/^return true$/i.test(key(body))) &&
    (exit === "refuses" || !otherwise);
  return { ...base, outcome: exit ?? "runs", effect: key(body), isGuard, setup };
}

function assertionAt(node: SgNode, scope: Scope): Check | undefined {
  const kind = node.kind();
  if (kind !== "assert_statement" && !ASSERTS.test(node.text())) return undefined;
  const condition = kind === "macro_invocation" ? node : partsOf(node.field("arguments") ?? node)[0];
  const test = kind === "macro_invocation" ? macroArgument(node) : condition;
  if (!condition || !test) return undefined;
  return { node, condition, formula: not(formulaOf(test, scope)), outcome: "refuses", effect: "assert", isGuard: true };
}

function valueAt(node: SgNode, scope: Scope): Check | undefined {
  if (!DECIDES.test(node.field("operator")?.text() ?? "is") || /<<|>>/.test(node.field("operator")?.text() ?? ""))
    return undefined;
  const holder = node
    .ancestors()
    .find((one) => !/^(parenthesized_expression|expression_list)$/.test(String(one.kind())));
  const isResult = /^(return_|block$|arrow_function)/.test(String(holder?.kind()));

  const around = holder && !isResult ? holder.text().replace(node.text(), "") : "return";
  const effect = keyOf(tokensOf(around, scope.language));
  return { node, condition: node, formula: formulaOf(node, scope), outcome: "value", effect, isGuard: false };
}

/** Whether a branch fails or grants in so many words. A bare `return false` does so only in a function that checks. */
export function isRuling({ outcome, effect }: Check, owner: string): boolean {
  if (outcome !== "refuses" && outcome !== "grants") return false;
  return !/^return (true|false)( nil)?$/i.test(effect) || isNamedAsCheck(owner);
}
