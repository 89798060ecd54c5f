import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import type { Lookup } from "./arithmetic.ts";
import { COMPARES, compare, membership, truthOf } from "./comparison.ts";
import { allOf, anyOf, type Formula, not } from "./formula.ts";
import { keyOf, tokensOf } from "./tokens.ts";

export interface Scope {
  language: Language;
  constant: Lookup;
  /** The expression that a local variable was given, if it is given just one. */
  local(name: string): SgNode | undefined;
  /** Collects the values that were read in place of their variables. */
  inlined: SgNode[];
}

const LOGICAL = /^(binary_expression|boolean_operator|comparison_operator|not_operator|unary_expression)$/;
const MEMBER = /^(member_expression|attribute|selector_expression|field_expression)$/;
const UNDEFINED = /^(null|undefined|void 0|"undefined")$/;
const MOST_DEPTH = 40;

/** Named children, comments left out. */
export function partsOf(node: SgNode): SgNode[] {
  return node.children().filter((child) => child.isNamed() && !/comment$|^line_cont/.test(String(child.kind())));
}

export function unwrapped(node: SgNode): SgNode {
  const inner = node.kind() === "parenthesized_expression" ? partsOf(node)[0] : undefined;
  return inner ? unwrapped(inner) : node;
}

export function formulaOf(wrapped: SgNode, scope: Scope, depth = 0): Formula {
  const node = unwrapped(wrapped);
  const kind = String(node.kind());
  const read = (part: SgNode): Formula => formulaOf(part, scope, depth + 1);
  const tokensIn = (part: SgNode): string[] => tokensOf(unwrapped(part).text(), scope.language);
  if (depth > MOST_DEPTH) return truthOf(tokensIn(node));
  if (kind === "let_chain") return allOf(...partsOf(node).map(read));
  if (kind === "let_condition" || kind === "let_declaration") {
    const [pattern, value] = [node.field("pattern")?.text() ?? "", node.field("value")];
    if (value && /^(Some|Ok|None|Err)\b/.test(pattern)) {
      const truth = truthOf(tokensIn(value));
      return /^(Some|Ok)/.test(pattern) ? truth : not(truth);
    }
  }
  if (kind === "ternary_expression") {
    const [test = false, yes = false, no = false] = partsOf(node).map(read);
    return anyOf(allOf(test, yes), allOf(not(test), no));
  }
  const listed = membership(tokensIn(node), scope.constant);
  if (listed) return listed;
  if (LOGICAL.test(kind)) {
    const parts = partsOf(node);
    const operators = node.children().flatMap((child) => (child.isNamed() ? [] : child.text().replace(/\s+/, " ")));
    const [first, operator = ""] = [parts[0], operators[0]];
    if (first && (operator === "!" || (operator === "not" && parts.length === 1))) return not(read(first));
    if (/^(&&|and)$/.test(operator)) return allOf(...parts.map(read));
    if (/^(\|\||or)$/.test(operator)) return anyOf(...parts.map(read));
    if (operators.length === parts.length - 1 && operators.every((one) => COMPARES.test(one))) {
      const sides = parts.map(tokensIn);
      const links = operators.map((one, at) => compare(sides[at] ?? [], one, sides[at + 1] ?? [], scope.constant));
      return withChains(links.length === 1 && links[0] ? links[0] : allOf(...links), sides, operator);
    }
    if (operator === "not in")
      return not(truthOf(parts.flatMap((part, at) => [...(at ? ["in"] : []), ...tokensIn(part)])));
  }
  const tokens = tokensIn(node);
  const [only = ""] = tokens.length === 1 ? tokens : [];
  if (/^(true|True|1|false|False|0)$/.test(only)) return /^[tT1]/.test(only);
  const value = kind === "identifier" ? scope.local(only) : undefined;
  const valueKind = value ? String(unwrapped(value).kind()) : "";
  if (value && (LOGICAL.test(valueKind) || MEMBER.test(valueKind))) {
    const formula = formulaOf(value, scope, depth + 10);
    scope.inlined.push(value);
    return typeof formula === "object" && "key" in formula
      ? { ...formula, tokens: [...formula.tokens, ",", only] }
      : formula;
  }
  return withChains(truthOf(tokens), [tokens]);
}

/** `a?.b` is `a && a.b`, and `a?.b !== c` is `!a || a.b !== c`. */
function withChains(formula: Formula, sides: string[][], operator = ""): Formula {
  if (typeof formula === "boolean" || !("key" in formula)) return formula;
  const heads = sides.flatMap((side) =>
    side.flatMap((token, at) =>
      token === "?." ? { ...truthOf(side.slice(Number(side[0] === "typeof"), at)), implied: true } : [],
    ),
  );
  if (heads.length === 0) return formula;
  // Without its head, the chain is `undefined`.
  const isMet =
    sides.some((side) => UNDEFINED.test(keyOf(side))) && !(operator.length === 3 && sides.flat().includes("null"));
  const holdsWithout = /^[=!]=/.test(operator) && isMet === operator.startsWith("=");
  return holdsWithout ? anyOf(...heads.map(not), formula) : allOf(...heads, formula);
}
