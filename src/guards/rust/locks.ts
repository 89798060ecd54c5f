import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { closest, isAny, partsOf } from "../slop/nodes.ts";
import { isShipped } from "./items.ts";
import { lastName, receiverOf } from "./receiver.ts";

interface Held {
  guard: string;
  lock: string;
}

const TAKES_LOCK = /\.(lock|read|write)$/;
const PASSES_GUARD_ON = /^(unwrap|expect|unwrap_or_else|map_err)$/;
/** The standard streams' locks are reentrant, and are taken in pairs as a matter of course. */
const STREAM = /std(in|out|err)/;
const STATED_ORDER = /\b(lock(ing)? order|in (this|that|the same) order|always lock)/i;
/** Code that runs at another time than the code around it. */
const BOUNDARIES = ["function_item", "closure_expression", "async_block"];

/** Confirms the name of a locking call that runs while a `let`-bound guard is live. */
export const nestedLock: Confirmer = (name, { text }) => {
  const lock = lockTakenBy(name.parent()?.parent());
  const held = lock === undefined ? [] : liveGuardsAt(name, text);
  const first = held.find((one) => one.lock === lock) ?? held[0];
  if (!first || !isShipped(name)) return false;
  if (first.lock === lock) return `${lock} is locked again while ${first.guard} still holds it, which can deadlock.`;
  // A collection's lock comes before that of one of its elements.
  if (lock?.endsWith("]") && !first.lock.endsWith("]")) return false;
  if (STATED_ORDER.test(closest(name, "function_item")?.text() ?? "")) return false;
  return `${lock} is locked while ${first.guard} still holds ${first.lock}; code that takes them in the other order deadlocks.`;
};

/** The lock whose guard `value` evaluates to. */
function lockTakenBy(value: SgNode | null | undefined): string | undefined {
  if (isAny(value, "try_expression", "await_expression")) return lockTakenBy(value?.child(0));
  if (!value || !isAny(value, "call_expression")) return undefined;
  const { path, args } = receiverOf(value);
  if (PASSES_GUARD_ON.test(lastName(path))) return lockTakenBy(value.field("function")?.field("value"));
  return args === "()" && TAKES_LOCK.test(path) && !STREAM.test(path) ? path.replace(TAKES_LOCK, "") : undefined;
}

function liveGuardsAt(node: SgNode, text: string): Held[] {
  const { index } = node.range().start;
  const held: Held[] = [];
  for (let scope = node.parent(); scope && !isAny(scope, ...BOUNDARIES); scope = scope.parent()) {
    for (const binding of isAny(scope, "block") ? partsOf(scope) : []) {
      const end = binding.range().end.index;
      if (end > index) break;
      const lock = isAny(binding, "let_declaration") ? lockTakenBy(binding.field("value")) : undefined;
      const guard = lock && binding.field("pattern")?.text();
      if (lock && guard && /^(?!_$)\w+$/.test(guard) && !isMoved(guard, text.slice(end, index)))
        held.push({ guard, lock });
    }
  }
  return held;
}

/** Passed by value, to `drop` or anything else, or assigned anew. */
function isMoved(guard: string, code: string): boolean {
  return new RegExp(`[(,=] ?${guard}[),;]|^[ \\t]*${guard}( = |,)`, "m").test(code);
}
