import type { SgNode } from "@ast-grep/napi";
import { entryFor } from "../../shell/invocation.ts";
import type { Language } from "../../syntax/languages.ts";

/** Puts `to` in the place of `node`. A lower rank is tried first. */
export interface Edit {
  node: SgNode;
  to: string;
  rank: number;
}

const both = (...pairs: [string, string][]): Record<string, string> =>
  Object.fromEntries(
    pairs.flatMap(([one, other]) => [
      [one, other],
      [other, one],
    ]),
  );

const OPPOSITES = both(["<", ">="], [">", "<="], ["==", "!="], ["===", "!=="], ["is", "is not"], ["in", "not in"]);
const BOUNDARIES = both(["<", "<="], [">", ">="]);
const CONNECTIVES = both(["&&", "||"], ["and", "or"]);
const ARITHMETIC = { ...both(["+", "-"], ["*", "/"], ["+=", "-="], ["*=", "/="]), "%": "*", "//": "*" };
const TRUTHS = both(["true", "false"], ["True", "False"]);

const SCRIPT =
  "binary_expression augmented_assignment_expression unary_expression true false if_statement ternary_expression return_statement";
const KINDS: Record<Language, string> = {
  typescript: SCRIPT,
  tsx: SCRIPT,
  javascript: SCRIPT,
  python:
    "binary_operator boolean_operator comparison_operator augmented_assignment not_operator true false if_statement elif_clause return_statement",
  go: "binary_expression assignment_statement unary_expression true false if_statement return_statement",
  rust: "binary_expression compound_assignment_expr unary_expression boolean_literal if_expression return_expression",
};

export const kindsFor = (language: Language): string[] => KINDS[language].split(" ");

const kindOf = (node: SgNode | null | undefined): string => String(node?.kind() ?? "");
const operandsOf = (node: SgNode): SgNode[] =>
  node.namedChildren().filter((child) => !kindOf(child).endsWith("comment"));

/** Each keeps the types as they are, or is for a language that does not check them, so that the mutant builds. */
export function editsOf(node: SgNode, language: Language): Edit[] {
  const kind = kindOf(node);
  if (/^(?:true|false|boolean_literal)$/.test(kind)) {
    const to = entryFor(TRUTHS, node.text());
    // A flag in a call or a table of options seldom shows in a result.
    const isSetting = /^(?:pair|keyword_argument|arguments|argument_list|literal_element|field_initializer|while_\w+)$/;
    return to && !isSetting.test(kindOf(node.parent())) && !isEndless(node) ? [{ node, to, rank: 4 }] : [];
  }
  if (/^(?:unary_expression|not_operator)$/.test(kind)) {
    const [operand] = operandsOf(node);
    const isDoubled = node.text().startsWith("!!") || node.parent()?.text().startsWith("!!");
    return operand && /^(?:!|not\b)/.test(node.text()) && !isDoubled ? [{ node, to: operand.text(), rank: 2 }] : [];
  }
  if (/^(?:if_|elif_|ternary_)/.test(kind)) return negated(unwrapped(node.field("condition")), language);
  return kind.startsWith("return_") ? returned(node, language) : swapped(node, language);
}

const isEndless = (node: SgNode): boolean => kindOf(node.parent()?.parent()) === "while_statement";

function unwrapped(node: SgNode | null | undefined): SgNode | undefined {
  return node && kindOf(node) === "parenthesized_expression" ? unwrapped(operandsOf(node)[0]) : (node ?? undefined);
}

/** A condition with an operator of its own is broken there. */
function negated(node: SgNode | undefined, language: Language): Edit[] {
  if (
    !node ||
    !/^(?:identifier|call|attribute|subscript|await|(?:call|member|selector|field|index|subscript|await)_expression)$/.test(
      kindOf(node),
    )
  )
    return [];
  return [{ node, to: `${language === "python" ? "not " : "!"}${node.text()}`, rank: 2 }];
}

function swapped(node: SgNode, language: Language): Edit[] {
  const operands = operandsOf(node);
  return node
    .children()
    .filter((child) => !child.isNamed())
    .flatMap((operator) => {
      const text = operator.text().replace(/\s+/g, " ");
      const choices = [
        isEitherWay(node, operands) ? undefined : entryFor(BOUNDARIES, text),
        text === "in" && language !== "python" ? undefined : entryFor(OPPOSITES, text),
        entryFor(CONNECTIVES, text),
        operands.some(isText) || (/^[*/]/.test(text) && operands[1]?.text() === "1")
          ? undefined
          : entryFor(ARITHMETIC, text),
      ];
      return choices.flatMap((to, rank) => (to ? { node: operator, to, rank } : []));
    });
}

function isText(node: SgNode): boolean {
  return /string/.test(kindOf(node)) || (kindOf(node).startsWith("binary_") && operandsOf(node).some(isText));
}

/** As in `if (n > max) return max`, where `>=` gives the same result. */
function isEitherWay(comparison: SgNode, operands: SgNode[]): boolean {
  const choice = comparison.ancestors().find((outer) => kindOf(outer) !== "parenthesized_expression");
  const result = kindOf(choice) === "conditional_expression" ? choice?.child(0) : choice?.field("consequence");
  const last = /(?:^|return |= |\{)\s*([\w.]+)[\s;}]*$/.exec(result?.text().slice(-200) ?? "")?.[1];
  return operands.some((operand) => operand.text() === last);
}

function returned(statement: SgNode, language: Language): Edit[] {
  const [first] = operandsOf(statement);
  const node = first && kindOf(first) === "expression_list" && language === "go" ? operandsOf(first)[0] : first;
  if (!node || node.text().includes("\n")) return [];
  const [kind, text] = [kindOf(node), node.text()];
  const edit = (to: string): Edit[] => [{ node, to, rank: 5 }];
  // In Go, the value beside an error means nothing.
  if (language === "go" && first && operandsOf(first).length > 1 && !first.text().endsWith("nil")) return [];
  if (/^\d+$/.test(text)) return edit(text === "0" ? "1" : "0");
  if (/string/.test(kind)) return edit(text.length > 2 ? '""' : '"x"');
  const isPlain =
    /^(?:identifier|attribute|subscript|object|array|dictionary|list|(?:member|subscript|new)_expression)$/;
  const isCall = /^call(?:_expression)?$/.test(kind);
  if (language === "go" || language === "rust" || !(isPlain.test(kind) || isCall) || text === "undefined") return [];
  // A call's result may be nothing already, so the call goes too.
  return edit(language === "python" ? "None" : "undefined");
}
