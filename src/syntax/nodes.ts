import type { SgNode } from "@ast-grep/napi";
import type { Language } from "./languages.ts";

const STATEMENT_LISTS = new Set([
  "program",
  "module",
  "source_file",
  "block",
  "statement_block",
  "statement_list",
  "declaration_list",
  "class_body",
  "switch_case",
  "switch_default",
]);
const DEFINITION = /^(function|generator_function|method|class)_(declaration|definition|item)$/;

/** The innermost statement that is or holds `node`. */
export function statementOf(node: SgNode): SgNode {
  const parent = node.parent();
  return !parent || STATEMENT_LISTS.has(String(parent.kind())) ? node : statementOf(parent);
}

/** The names of the functions and classes around `node`, innermost first. */
export function scopeOf(node: SgNode): string[] {
  return node.ancestors().flatMap((ancestor) => (isDefinition(ancestor) && ancestor.field("name")?.text()) || []);
}

function isDefinition(node: SgNode): boolean {
  const kind = String(node.kind());
  return DEFINITION.test(kind) || (kind === "variable_declarator" && node.field("value")?.kind() === "arrow_function");
}

export function commentsIn(root: SgNode, language: Language): SgNode[] {
  const kinds = language === "rust" ? ["line_comment", "block_comment"] : ["comment"];
  return root.findAll({ rule: { any: kinds.map((kind) => ({ kind })) } });
}

/** Counted from 1. */
export function placeOf(node: SgNode): { line: number; endLine: number; column: number } {
  const { start, end } = node.range();
  return { line: start.line + 1, endLine: end.line + 1, column: start.column + 1 };
}
