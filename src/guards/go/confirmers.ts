import type { Confirmer } from "../extension.ts";
import { closest, remarksOn } from "../slop/nodes.ts";
import { droppedError } from "./errors.ts";
import { endlessGoroutine } from "./goroutines.ts";

const FUNCTION_LINES = 80;

const longFunction: Confirmer = (node) => {
  const { start, end } = node.range();
  const lines = end.line - start.line + 1;
  return (
    lines > FUNCTION_LINES && `This function has ${lines} lines, and more than ${FUNCTION_LINES} are hard to follow.`
  );
};

const freshContext: Confirmer = (call, { text }) => {
  // What runs later, or in the background, often has to outlive the caller's context.
  const owner = closest(call, "function_declaration", "method_declaration", "func_literal", "go_statement");
  const name = /\b([a-zA-Z]\w*) context\.Context\b/.exec(owner?.field("parameters")?.text() ?? "")?.[1];
  if (!owner || !name || closest(call, "defer_statement")) return false;
  if (/context|ctx|cancel|detach|outliv/i.test(remarksOn(call, text))) return false;
  const before = text.slice(owner.range().start.index, call.range().start.index);
  const isSpent = [" == nil", " != nil", ".Done()", ".Err()"].some((test) => before.includes(name + test));
  // One that is kept in a field lives as long as its owner.
  const isKept = closest(call, "assignment_statement")?.field("left")?.text().includes(".");
  if (isSpent || isKept || /[!=]= $/.test(before.slice(-3))) return false;
  return `This starts a fresh context although ${name} is at hand, so the caller's deadline and cancellation are lost.`;
};

export const confirmers: Record<string, Confirmer> = {
  "dropped-error": droppedError,
  "endless-goroutine": endlessGoroutine,
  "fresh-context": freshContext,
  "long-function": longFunction,
};
