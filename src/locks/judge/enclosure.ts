import { surplus } from "../../core/surplus.ts";
import type { Role } from "../dialects/dialect.ts";
import type { Node } from "../syntax/tree.ts";
import { type Control, controlsOf, shapeOfControl } from "./controls.ts";
import { deny, type Objection } from "./objection.ts";
import { nameOf, ownName, peersOf, scopesOf, signatureOf, takerOf } from "./scopes.ts";

/** Objects if the conditions, loops, closures, functions or classes around locked code are not the same. */
export function judgeEnclosure(before: Node, after: Node, mayRename: boolean): Objection | undefined {
  const [old, now] = [scopesOf(before), scopesOf(after)];
  if (now.length > old.length && now.some((scope) => scope.is("function") && !ownName(scope))) {
    return deny("wraps the locked code in a new closure");
  }
  const isSame = (scope: Node, at: number): boolean => !!now[at] && isSameScope(scope, now[at], mayRename);
  if (old.length !== now.length || !old.every(isSame)) {
    const isIn = (role: Role): boolean => [old[0], now[0]].some((scope) => scope?.is(role));
    return deny(`moves the locked code to another ${isIn("function") ? "function" : isIn("class") ? "class" : "item"}`);
  }
  return judgeControls(controlsOf(before), controlsOf(after));
}

function judgeControls(old: Control[], now: Control[]): Objection | undefined {
  const key = (control: Control): string => JSON.stringify([depthOf(control.node), shapeOfControl(control)]);
  if (old.map(key).join() === now.map(key).join()) return undefined;
  const [[gone], [added]] = [surplus(old, now, key), surplus(now, old, key)];
  if (added && !gone) return deny(`wraps the locked code in a new ${nounFor(added)}`);
  if (gone && !added) return deny(`takes the locked code out of its ${nounFor(gone)}`);
  return deny(`changes the ${gone ? nounFor(gone) : "condition"} that encloses the locked code`);
}

function depthOf(node: Node): number {
  return scopesOf(node).length;
}

function nounFor({ node }: Control): string {
  if (node.is("entry")) return "key";
  if (node.is("try")) return "`try`";
  if (node.is("loop")) return "loop";
  return node.is("wrapper") ? "block" : "condition";
}

/** A scope with a new name is the same one only if its old name is gone and its new name is new. */
function isSameScope(old: Node, now: Node, mayRename: boolean): boolean {
  if (old.is("function") !== now.is("function") || takerOf(old) !== takerOf(now)) return false;
  const sameName = nameOf(old) === nameOf(now);
  if (sameName && !(old.dialect.overloads && old.is("function"))) return true;
  const identity = (scope: Node): string => nameOf(scope) + (sameName ? signatureOf(scope) : "");
  if (identity(old) === identity(now)) return true;
  const holds = (near: Node, wanted: Node): boolean =>
    peersOf(near).some((peer) => identity(peer) === identity(wanted));
  return mayRename && !holds(now, old) && !holds(old, now);
}
