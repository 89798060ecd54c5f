import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../syntax/languages.ts";

const IN_JAVASCRIPT = ["variable_declarator", "assignment_expression", "augmented_assignment_expression"];
const ASSIGNMENTS: Record<Language, string[]> = {
  typescript: IN_JAVASCRIPT,
  tsx: IN_JAVASCRIPT,
  javascript: IN_JAVASCRIPT,
  python: ["assignment", "augmented_assignment"],
  go: ["short_var_declaration", "assignment_statement", "var_spec", "const_spec"],
  rust: ["let_declaration", "assignment_expression", "const_item", "static_item"],
};

const FUNCTION =
  /^(arrow_function|func_literal|lambda|(generator_)?(function|method)(_(declaration|definition|expression|item))?)$/;

export const isFunction = (node: SgNode): boolean => FUNCTION.test(String(node.kind()));

export const functionAround = (node: SgNode): SgNode | undefined => node.ancestors().find(isFunction);

export const wordsIn = (code: string): string[] => code.split(/[^\w$]+/);

/** A node's named children, less comments. */
export const partsOf = (node: SgNode | null | undefined): SgNode[] =>
  node?.children().filter((child) => child.isNamed() && !String(child.kind()).endsWith("comment")) ?? [];

export const argumentsOf = (call: SgNode): SgNode[] => partsOf(call.field("arguments"));

export const calleeOf = (call: SgNode): string => call.field("function")?.text() ?? "";

export const targetOf = (assignment: SgNode): SgNode | null =>
  assignment.field("left") ?? assignment.field("name") ?? assignment.field("pattern");

/** What `name` was last given before `place`, and what `+=` has added since. Nothing for a parameter. */
export function valuesOf(name: string, place: SgNode, language: Language): SgNode[] {
  if (!/^\w+$/.test(name)) return [];
  const rule = { any: ASSIGNMENTS[language].map((kind) => ({ kind })), has: { regex: `^${name}$` } };
  const ancestors = place.ancestors();
  const scopes = [...ancestors.filter(isFunction), ...ancestors.slice(-1)];
  for (const scope of scopes) {
    const end = scope === scopes[0] ? place.range().start.index : Number.POSITIVE_INFINITY;
    const own = scope
      .findAll({ rule })
      .filter((one) => targetOf(one)?.text() === name && one.range().end.index <= end)
      .filter((one) => (functionAround(one) ?? scope).id() === scope.id());
    const last = own.findLastIndex((one) => one.field("operator")?.text() !== "+=");
    if (own.length > 0)
      return own.slice(Math.max(last, 0)).flatMap((one) => one.field("right") ?? one.field("value") ?? []);
    if (wordsIn((scope.field("parameters") ?? scope.field("parameter"))?.text() ?? "").includes(name)) break;
  }
  return [];
}
