import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { closest, isAny, partsOf, remarksOn } from "../slop/nodes.ts";

const BREAKABLE = ["for_statement", "select_statement", "expression_switch_statement", "type_switch_statement"];
const EXITS = { any: ["return_statement", "goto_statement", "break_statement"].map((kind) => ({ kind })) };
const HALTS = /\b(panic|os\.Exit|runtime\.Goexit|\w+\.(Fatal|Panic)\w*)\(/;
/** A ticker's channel is never closed, not even by `Stop`. */
const TICKS = /\brange (time\.Tick\(|\w*[tT]icker\.C$)/;

/** Confirms a `go` statement whose function, given in place or in the same file, loops with no way out. */
export const endlessGoroutine: Confirmer = (statement, { root, text }) => {
  // These start what is meant to last as long as the process.
  const owner = closest(statement, "function_declaration");
  if (/^(main|init)$/.test(owner?.field("name")?.text() ?? "") || owner?.text().includes("signal.Notify("))
    return false;
  if (/forever|lifetime|life of|never (ends|exits|stops)/i.test(remarksOn(statement, text))) return false;
  const callee = partsOf(statement)[0]?.field("function");
  const body = callee && (isAny(callee, "func_literal") ? callee : definitionOf(callee, root))?.field("body");
  return partsOf(body).some((loop) => isAny(loop, "for_statement") && isEndless(loop) && !hasExit(loop));
};

function definitionOf(callee: SgNode, root: SgNode): SgNode | undefined {
  const method = callee.field("field")?.text();
  // An exported name after a dot may belong to another package.
  if (method !== undefined && !/^[a-z]/.test(method)) return undefined;
  const [kind, name] = method ? ["method_declaration", method] : ["function_declaration", callee.text()];
  const found = root.children().filter((node) => isAny(node, kind) && node.field("name")?.text() === name);
  return found.length === 1 ? found[0] : undefined;
}

function isEndless(loop: SgNode): boolean {
  const [header, body] = partsOf(loop);
  return !body || header?.text() === "true" || TICKS.test(header?.text() ?? "");
}

function hasExit(loop: SgNode): boolean {
  if (HALTS.test(loop.text())) return true;
  return loop.findAll({ rule: EXITS }).some((exit) => {
    const isBareBreak = exit.text() === "break";
    const left = isBareBreak ? closest(exit, ...BREAKABLE) : closest(exit, "func_literal");
    return isBareBreak ? left?.id() === loop.id() : !left || left.range().start.index < loop.range().start.index;
  });
}
