import type { SgNode } from "@ast-grep/napi";
import { isAny } from "../slop/nodes.ts";

/** What a method is called on. */
export interface Receiver {
  /** Without white space, `.await`, generic arguments or the last call's arguments: `fs::read`, `self.name`. */
  path: string;
  /** With their brackets. `undefined` unless it is a call. */
  args: string | undefined;
  isAwaited: boolean;
}

/** `name` is the method's name, in an expression or among a macro's tokens. */
export function receiverOfMethod(name: SgNode): Receiver {
  const value = name.parent()?.field("value");
  return value ? receiverOf(value) : fromTokens(name);
}

export function receiverOf(value: SgNode): Receiver {
  const inner = isAny(value, "await_expression") ? value.child(0) : null;
  if (inner) return { ...receiverOf(inner), isAwaited: true };
  const callee = isAny(value, "call_expression") ? value.field("function") : null;
  return { path: tidy((callee ?? value).text()), args: value.field("arguments")?.text(), isAwaited: false };
}

function fromTokens(name: SgNode): Receiver {
  const tokens: string[] = [];
  for (let at = name.prev()?.prev(); at && (at.isNamed() || /^(\.|::|await)$/.test(at.text())); at = at.prev()) {
    tokens.unshift(at.text());
  }
  const isAwaited = tokens.at(-1) === "await";
  if (isAwaited) tokens.splice(-2);
  const args = tokens.at(-1)?.startsWith("(") ? tokens.pop() : undefined;
  return { path: tidy(tokens.join("")), args, isAwaited };
}

function tidy(text: string): string {
  const path = text.replace(/\s+/g, "");
  return path.endsWith(">") && path.includes("::<") ? path.slice(0, path.lastIndexOf("::<")) : path;
}

export const lastName = (path: string): string => path.split(/[.:]/).at(-1) ?? "";
