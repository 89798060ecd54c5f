import type { SgNode } from "@ast-grep/napi";
import type { Source } from "../extension.ts";
import { closest, remarksOn } from "../slop/nodes.ts";
import { annotationsOver, marksTest } from "./items.ts";
import { isOutsideWork, mayFail } from "./may-fail.ts";
import { type Receiver, receiverOfMethod } from "./receiver.ts";

/** Whether an unwrap meets what input or the outside world can cause, or rests on what the code itself ensures. */
type Risk = "failure" | "invariant" | "none";

const STATED_REASON =
  /unwrap|\bsafe|invariant|infallible|never|cannot|can't|always|guarantee|checked|\bshould\b|\bvalid\b|\bonly (None|Err|fails)\b/i;
const LITERALS = /^\(\s*(b?r?#*"[^"]*"#*|\d[\w.]*),?\s*\)$/;

/** `name` is the `unwrap` or `expect` of a method call. */
export function riskOf(name: SgNode, { text }: Source): Risk {
  // Another type's method of the same name.
  if (!/^\(\)$|^\(\s*["&]/.test(argumentsOf(name))) return "none";
  const receiver = receiverOfMethod(name);
  if (failsOnlyOnABug(receiver) || closest(name, "const_item")) return "none";
  const annotations = annotationsOver(name);
  const lint = `${name.text()}_used`;
  if (annotations.some((one) => marksTest(one) || (/^#!?\[(allow|expect)\(/.test(one) && one.includes(lint))))
    return "none";
  const isExplained = annotations.some((one) => one.includes("# Panics")) || STATED_REASON.test(remarksOn(name, text));
  if (isExplained || closest(name, "macro_definition") || isSelfCheck(name)) return "invariant";
  const owner = closest(name, "function_item");

  const fails = name.text() === "expect" ? hidesFailure(name, receiver, owner) : mayFail(receiver, name, text);
  return fails ? "failure" : "invariant";
}

const argumentsOf = (name: SgNode): string => (name.next() ?? name.parent()?.next())?.text() ?? "";

/** What only debug builds run is there to panic. */
const isSelfCheck = (name: SgNode): boolean =>
  name
    .ancestors()
    .some((one) => one.is("if_expression") && one.field("condition")?.text() === "cfg!(debug_assertions)");

function failsOnlyOnABug({ path, args, isAwaited }: Receiver): boolean {
  // Writing to a String cannot fail.
  if (args === undefined) return /^write(ln)?!/.test(path);
  // These fail only after another thread has panicked, and passing that panic on is the convention.
  if (args === "()" ? /\.(lock|read|write|join)$/.test(path) : /\.wait(_timeout|_while)?$/.test(path))
    return !isAwaited;
  // A literal that is accepted once always is.
  if (/(^"[^"]*"|\b[A-Z][A-Z_]+|^env!\(.*\))\.parse$/.test(path)) return true;
  return /(Regex|CString|NonZero\w{0,20})::new$|::(parse|from_[a-z]+)$/.test(path) && LITERALS.test(args);
}

/** `main` has no caller to tell, and a message may say why it cannot fail. */
function hidesFailure(name: SgNode, { path, args }: Receiver, owner: SgNode | undefined): boolean {
  if (args === undefined || !isOutsideWork(path) || /(from_utf8|query)$/.test(path)) return false;
  return owner?.field("name")?.text() !== "main" && !STATED_REASON.test(argumentsOf(name));
}
