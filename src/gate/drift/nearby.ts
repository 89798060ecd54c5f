import type { SgNode } from "@ast-grep/napi";
import { parse } from "../../syntax/parse.ts";
import { partsOf } from "./conditions.ts";
import { tokensOf } from "./tokens.ts";
import { anyKind, ownNodes, type Unit } from "./units.ts";

// What a check depends on, outside its own condition.

function neighbour(node: SgNode, way: "next" | "prev"): SgNode | undefined {
  const parent = node.parent();
  let one = (parent?.kind() === "expression_statement" ? parent : node)[way]();
  while (one && (!one.isNamed() || String(one.kind()).endsWith("comment"))) one = one[way]();
  return one ?? undefined;
}

export const nextStatement = (node: SgNode): SgNode | undefined => neighbour(node, "next");
export const previousStatement = (node: SgNode): SgNode | undefined => neighbour(node, "prev");

/** What a statement stands in. Rust wraps an `if` in a statement of its own. */
export function blockOf(node: SgNode): SgNode | null {
  const parent = node.parent();
  return parent?.kind() === "expression_statement" ? parent.parent() : parent;
}

export function holds(outer: SgNode | null | undefined, node: SgNode): boolean {
  const [range, { index }] = [outer?.range(), node.range().start];
  return range !== undefined && range.start.index <= index && index < range.end.index;
}

export const hasError = (node: SgNode): boolean => node.find({ rule: { kind: "ERROR" } }) !== null;

const around = (node: SgNode, kinds: RegExp): SgNode[] =>
  node.ancestors().filter((one) => kinds.test(String(one.kind())));

/** From the innermost out. */
export const loopsAround = (node: SgNode): SgNode[] =>
  around(node, /^(for|for_in|while|do|loop)_(statement|expression)$/);

/** How many branches a node is in. */
export const depthOf = (node: SgNode): number =>
  around(node, /^(if|match|(\w+_)?switch)_(statement|expression)$/).length;

/** Go tests `err` and `ok` all over a function. The statement that sets them tells one test from another. */
export function setupOf(node: SgNode, condition: SgNode): string[] | undefined {
  const isFlag = /^\(?!?(\w*[eE]rr\w{0,99}( *[!=]= *nil)?|ok|found|exists)\)?$/.test(condition.text());
  const setup = node.field("initializer") ?? (isFlag ? previousStatement(node) : undefined);
  const tokens = tokensOf(setup?.text() ?? "", "go");
  const at = tokens.findIndex((token) => token === ":=" || token === "=");
  const setsFlag = tokens
    .slice(0, at)
    .some((token) => token !== "nil" && condition.text().split(/\W+/).includes(token));
  return setup && at >= 0 && (setsFlag || node.field("initializer")) ? tokens.slice(at + 1) : undefined;
}

/** A macro holds bare tokens, so its first argument is parsed by itself. */
export function macroArgument(macro: SgNode): SgNode | undefined {
  const call = parse("rust", `fn f() { f${macro.text().replace(/^\w+!/, "")}; }`).find(anyKind("arguments"));
  return call ? partsOf(call)[0] : undefined;
}

const DECLARATIONS: Record<string, string> = {
  python: "assignment",
  go: "short_var_declaration",
  rust: "let_declaration",
};

/** The value of a variable that `unit` assigns once. */
export function localIn(unit: Unit, tokens: string[], name: string): SgNode | undefined {
  const writes = tokens.filter((token, at) => token === name && /^(:?=|[|&]|&&=)$/.test(tokens[at + 1] ?? ""));
  if (writes.length !== 1) return undefined;
  const declaration = ownNodes(unit, DECLARATIONS[unit.source.language] ?? "variable_declarator").find(
    (node) => (node.field("name") ?? node.field("left") ?? node.field("pattern"))?.text() === name,
  );
  const value = declaration?.field("value") ?? declaration?.field("right") ?? undefined;
  return value?.kind() === "expression_list" ? partsOf(value)[0] : value;
}
