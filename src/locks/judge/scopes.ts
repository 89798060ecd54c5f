import { keyOf, spell } from "../syntax/shape.ts";
import { unitOf } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { calleeOf } from "./controls.ts";

/** The functions and classes around a node, and the literals around an entry, innermost first. */
export function scopesOf(node: Node): Node[] {
  const lineage = node.lineage().slice(1);
  const isData = (outer: Node, at: number): boolean =>
    (outer.is("entry") || targetField(outer) !== undefined) &&
    !outer.is("wrapper", "loop", "clause") &&
    !lineage.slice(0, at).some((inner) => inner.is("list", "function", "class"));
  return lineage.filter((outer, at) => outer.is("function", "class", "step") || isData(outer, at));
}

/** The other scopes of the same kind of owner: all that a name could mean here. */
export function peersOf(scope: Node): Node[] {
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

export function signatureOf(scope: Node): string {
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
  const holder = holderOf(scope);
  const target = (node: Node | undefined) => node?.field(targetField(node) ?? "key");
  const label = holder?.is("arguments") ? holder.namedChildren.find(({ kind }) => kind.includes("string")) : undefined;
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
export function takerOf(scope: Node): string {
  const holder = holderOf(scope);
  return holder?.is("arguments") && holder.parent ? calleeOf(holder.parent) : "";
}

function holderOf(scope: Node): Node | undefined {
  const isWrapper = (node: Node): boolean =>
    node.is("parentheses") || /^(expression_list|(keyword_)?argument)$/.test(node.kind);
  return scope.parent?.lineage().find((outer) => !isWrapper(outer));
}
