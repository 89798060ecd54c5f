import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { closest, isAny, isComment, partsOf } from "./nodes.ts";

const FUNCTIONS = [
  "function_declaration",
  "function_expression",
  "arrow_function",
  "method_definition",
  "function_definition",
  "method_declaration",
  "function_item",
];
const LONGEST = 1500;
const PROMISE = /\b(TODO|FIXME)\b\W*(implement|fill in|add (the |real |actual )?(implementation|logic)|$)/im;
const REFUSAL = /^(throw|raise|panic|unimplemented|todo)\b/;
const NOT_WRITTEN =
  /NotImplemented(Error)?(\(\))?$|not (yet )?implemented|\byet\b|unimplemented|\btodo\b|implement me/i;
const FOR_NOW = /\b(yet|todo|fixme|implement me)\b|Method not implemented\./i;
const DOES_NOTHING =
  /^(pass|\.\.\.|(return\b)?([\s,;()[\]{}]|null|undefined|nil|None|Ok|true|false|0|""|''|(Vec|String)::new)*)$/i;

/** Confirms a refusal that is a function's whole body, or a promise to write a function that does nothing. */
export const stub: Confirmer = (node) => {
  const owner = closest(node, ...FUNCTIONS);
  const text = owner?.text() ?? "";
  if (!owner || text.length > LONGEST || isAbstract(owner)) return false;
  const [only, ...more] = partsOf(owner.field("body")).filter((statement) => !isDocstring(statement));
  if (more.length > 0) return false;
  const body = only?.text() ?? "";
  if (isComment(node)) return PROMISE.test(node.text()) && DOES_NOTHING.test(body);
  if (!REFUSAL.test(body) || !NOT_WRITTEN.test(body)) return false;
  return FOR_NOW.test(text) || !mayRefuseByDesign(owner, body);
};

const isDocstring = (statement: SgNode): boolean =>
  isAny(statement, "expression_statement") && isAny(statement.child(0), "string");

function isAbstract(owner: SgNode): boolean {
  const decorated = owner.parent();
  return isAny(decorated, "decorated_definition") && /abstract|overload|dispatch/.test(decorated?.text() ?? "");
}

/** A base class leaves methods to its heirs, an implementer declines part of an interface, a fallback says why. */
function mayRefuseByDesign(owner: SgNode, body: string): boolean {
  if (/support|subclass|overrid|platform|implemented (on|for|in|by)\b/i.test(body)) return true;
  if (isAny(owner, "method_declaration")) return !/^panic\("(not |un)implemented"\)$/i.test(body);
  if (isAny(owner, "function_item")) {
    const holder = closest(owner, "impl_item", "trait_item");
    return isAny(holder, "trait_item") || Boolean(holder?.field("trait"));
  }
  if (isAny(owner, "function_definition"))
    return closest(owner, "class_definition", "function_definition", "if_statement", "try_statement") !== undefined;
  if (isAny(owner, "method_definition")) return !/\bimplements\b/.test(owner.parent()?.prev()?.text() ?? "");
  return isAny(owner, "arrow_function", "function_expression") && !isAny(owner.parent(), "variable_declarator");
}
