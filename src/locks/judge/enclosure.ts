import type { Role } from "../dialects/dialect.ts";
import { keyOf, spell } from "../syntax/shape.ts";
import { unitOf } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { type Control, calleeOf, controlsOf, shapeOfControl } from "./controls.ts";
import { deny, type Objection, surplus } from "./objection.ts";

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

/** The functions and classes around a node, and the literals around an entry, innermost first. */
export function scopesOf(node: Node): Node[] {
  const lineage = node.lineage().slice(1);
  const isData = (outer: Node, at: number): boolean =>
    (outer.is("entry") || targetField(outer) !== undefined) &&
    !outer.is("wrapper", "loop", "clause") &&
    !lineage.slice(0, at).some((inner) => inner.is("list", "function", "class"));
  return lineage.filter((outer, at) => outer.is("function", "class", "step") || isData(outer, at));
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

/** The other scopes of the same kind of owner: all that a name could mean here. */
function peersOf(scope: Node): Node[] {
  const owner = scope.is("step") ? scope.parent : scopesOf(scope)[0];
  const peers: Node[] = [];
  const collect = (node: Node): void => {
    const isPeer = node.is("function", "class") || node.kind === scope.kind;
    if (isPeer) peers.push(node);
    else node.namedChildren.forEach(collect);
  };
  (owner ?? scope.lineage().at(-1))?.namedChildren.forEach(collect);
  return peers;
}

function signatureOf(scope: Node): string {
  const parameters = parametersOf(scope);
  return keyOf(parameters ? [parameters] : []);
}

export function parametersOf(scope: Node): Node | undefined {
  const declarator = scope.field("declarator");
  return scope.field("parameters") ?? scope.field("parameter") ?? (declarator && parametersOf(declarator));
}

/** The name that a definition gives itself. In C it lies under the declarators. */
export function ownName(definition: Node): Node | undefined {
  const declarator = definition.field("declarator");
  return definition.field("name") ?? (declarator && (ownName(declarator) ?? declarator));
}

export function nameOf(scope: Node): string {
  if (scope.is("step")) return keyOf([unitOf(scope.at(scope.children[1]?.start ?? scope.start))]);
  const holder = scope.parent?.kind === "expression_list" ? scope.parent.parent : scope.parent;
  const target = (node: Node | undefined) => node?.field(targetField(node) ?? "key");
  const label = scope.parent?.is("arguments")
    ? scope.parent.namedChildren.find(({ kind }) => kind.includes("string"))
    : undefined;
  const name = ownName(scope) ?? target(scope) ?? target(holder) ?? label;
  // Go names a method by its receiver too, and Rust an `impl` by its trait and type.
  const receiver = scope.field("receiver")?.namedChildren[0]?.field("type");
  const implemented = scope.kind === "impl_item" ? [scope.field("trait"), scope.field("type")] : [];
  return [receiver, name, ...implemented].map((part) => (part ? spell(part).replace("*", "") : "")).join(" ");
}

function targetField({ dialect, kind }: Node): string | undefined {
  return dialect.declares?.[kind] ?? dialect.assigns?.[kind];
}

/** The call that a closure is handed to, which decides when it runs. */
function takerOf({ parent }: Node): string {
  const list = parent?.kind === "argument" || parent?.kind === "keyword_argument" ? parent.parent : parent;
  return list?.is("arguments") && list.parent ? calleeOf(list.parent) : "";
}
