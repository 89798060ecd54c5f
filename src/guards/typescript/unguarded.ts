import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { argumentsOf, calleeOf, functionAround, isFunction, targetOf, valuesOf } from "../nodes.ts";
import { isWaived } from "./any.ts";

const hasCatch = (node: SgNode): boolean => node.is("try_statement") && node.field("handler") !== null;

/** Callbacks whose errors become a rejection, or are caught by whoever runs them. */
const CATCHING_CALLEE = /(\.then|^(use(Query|Mutation|SWR)|attempt|try\w*|safe\w*|fromThrowable))$/;

function isCaught(node: SgNode): boolean {
  return node.ancestors().some((ancestor) => {
    if (ancestor.is("member_expression")) return ancestor.field("property")?.text() === "catch";
    if (ancestor.is("new_expression")) return ancestor.field("constructor")?.text() === "Promise";
    if (!ancestor.is("arguments")) return hasCatch(ancestor);
    return CATCHING_CALLEE.test(calleeOf(ancestor.parent() ?? ancestor));
  });
}

/** The source of the function that this file declares as `name`. */
function declarationOf(name: string, root: SgNode): string {
  if (!/^\w+$/.test(name)) return "";
  return (
    root.find({ rule: { kind: "function_declaration", has: { field: "name", regex: `^${name}$` } } })?.text() ?? ""
  );
}

/** Whether the function around `node` says that it throws, or this file calls it only where that is caught. */
function isLeftToCallers(node: SgNode, root: SgNode): boolean {
  const owner = functionAround(node);
  if (!owner) return false;
  // A function in an object is run by whatever receives the object, such as a stream, which has its own error path.
  if (owner.parent()?.is("pair") || owner.parent()?.is("object")) return true;
  const wrapper = owner.parent()?.is("arguments") ? owner.parent()?.parent() : undefined;
  if (wrapper && /\bcatch ?[({]/.test(declarationOf(calleeOf(wrapper), root))) return true;
  const isDocumented = (one: SgNode) => one.prev()?.is("comment") && one.prev()?.text().includes("@throws");
  if ([owner, ...owner.ancestors().slice(0, 3)].some(isDocumented)) return true;
  const name = (owner.field("name") ?? owner.parent()?.field("name"))?.text() ?? "";
  if (!/^\w+$/.test(name)) return false;
  const calls = root.findAll({
    rule: { kind: "call_expression", has: { field: "function", regex: `^(this\\.)?${name}$` } },
  });
  return calls.length > 0 && calls.every(isCaught);
}

export const unguardedJson: Confirmer = (call, { root }) => {
  const [text] = argumentsOf(call);
  if (!text || text.is("string") || /stringify\(|package\.json/.test(text.text())) return false;
  return !isCaught(call) && !isLeftToCallers(call, root);
};

const CHAIN = /^(await|parenthesized|member|call|as)_expression$/;
const LOOKS_AT_STATUS = /\b(ok|status)\b/;
const BODY = /^(json|text|blob|arrayBuffer|formData|body)$/;

/** A response that is returned or passed on is somebody else's to check. */
export const unguardedFetch: Confirmer = (call, { root, text }) => {
  // The real one takes no third argument.
  if (argumentsOf(call).length > 2 || /(function|const|let) fetch\b/.test(text) || isCaught(call)) return false;
  const ancestors = call.ancestors();
  const end = ancestors.findIndex((node) => !CHAIN.test(String(node.kind())));
  const [chain = call, holder] = [ancestors[end - 1], ancestors[end]];
  const after = chain.text().replace(call.text(), "");
  if (!holder || LOOKS_AT_STATUS.test(after)) return false;
  // A chain that nobody awaits is reported as an unhandled promise.
  if (holder.is("expression_statement")) return !chain.text().startsWith("fetch") || !after.includes(".then");
  if (/\.(json|text|blob|arrayBuffer)\(/.test(after)) return !/\.then\(\w+\)/.test(after);
  const name = targetOf(holder)?.text() ?? "";
  if (!/^\w+$/.test(name)) return false;
  const uses = (ancestors.find(isFunction) ?? root)
    .findAll({ rule: { kind: "identifier", regex: `^${name}$` } })
    .filter((use) => use.range().start.index > call.range().end.index);
  return uses.every((use) => BODY.test(use.parent()?.field("property")?.text() ?? ""));
};

/** Confirms a statement that ends in `.then`, unless its promise has no way to fail or is handed on to the caller. */
export const mayReject: Confirmer = (statement, source) => {
  if (["catch-or-return", "no-floating-promises"].some((rule) => isWaived(statement, source, rule))) return false;
  const { root, language } = source;
  const promise = statement.child(0)?.field("function")?.field("object");
  if (!promise) return true;
  if (!promise.is("identifier"))
    return !/return new Promise\(\(?resolve\)? =>/.test(declarationOf(calleeOf(promise), root));
  const name = promise.text();
  if (valuesOf(name, promise, language).some((value) => value.text() === "Promise.resolve()")) return false;
  const returns = functionAround(statement)
    ?.field("body")
    ?.children()
    .filter((one) => one.is("return_statement"));
  return !returns?.some((one) => one.child(1)?.text() === name);
};
