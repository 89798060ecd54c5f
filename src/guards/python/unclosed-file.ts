import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { calleeOf, functionAround } from "../nodes.ts";

/** Calls that use a file and leave it open. Any other call may take it over. */
const BORROWER = /^((json|yaml|pickle|toml|tomllib|csv)\.\w+|list|len|sum|next|enumerate|sorted|set|print)$/;

/** Whether this mention of a file neither closes it nor hands it on. */
function isBorrowed(file: SgNode): boolean {
  const parent = file.parent();
  switch (parent?.kind()) {
    case "attribute":
      return !/^(close|detach|fileno|__enter__|__exit__)$/.test(parent.field("attribute")?.text() ?? "");
    case "for_statement":
    case "for_in_clause":
    case "expression_statement":
      return true;
    case "keyword_argument":
      return isBorrowed(parent);
    case "argument_list":
      return BORROWER.test(calleeOf(parent.parent() ?? parent));
    default:
      return false;
  }
}

export const unclosedFile: Confirmer = (call, { root, text }) => {
  if (/^(def open\(|from \S+ import .*\bopen\b)/m.test(text)) return false;
  const name = call.parent()?.is("assignment") ? call.parent()?.field("left") : undefined;
  if (!name) return isBorrowed(call);
  if (!name.is("identifier")) return false;
  const scope = functionAround(call) ?? root;
  const mentions = scope.findAll({ rule: { kind: "identifier", regex: `^${name.text()}$` } });
  const isTarget = (mention: SgNode) => mention.parent()?.field("left")?.id() === mention.id();
  return mentions.every((mention) => isTarget(mention) || isBorrowed(mention));
};
