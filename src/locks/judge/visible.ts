import { definitionIn } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { type Binding, bindingsIn, isVariant, parametersIn } from "./bindings.ts";
import { fieldsSetBy } from "./constructors.ts";
import type { Place } from "./place.ts";

/** The statements whose names locked code can see. In its own function, only definitions reach back from below. */
export function visibleFrom({ node, earlier, later, outer, owner }: Place): Node[] {
  const isDeferred = !owner && definitionIn(node) !== undefined;
  const reachesBack = (one: Node): boolean => isDeferred || one.is("function", "class", "import") || isUnordered(one);
  return [...earlier, ...later.filter(reachesBack), ...outer];
}

/** Order says nothing at the top level of a compiled language. */
function isUnordered({ dialect, parent }: Node): boolean {
  return parent?.kind === "source_file" || (dialect.overloads === true && parent?.parent?.is("class") === true);
}

/** What `statements` and the parameters around locked code bind. */
export function bindingsAt(place: Place, statements: Node[]): Binding[] {
  const plain = statements.filter((one) => !(one.dialect.indented && isVariant(one)));
  return [...functionsAround(place).flatMap(parametersIn), ...plain.flatMap(bindingsIn), ...plain.flatMap(fieldsSetBy)];
}

/** The bindings of one name that locked code sees. A parameter or a local hides all that lie outside its function. */
export function bindingsOf(name: string, place: Place): Binding[] {
  const root = name.split(/[.[]/)[0] ?? name;
  const mentioning = (nodes: Node[]): Node[] => nodes.filter(({ text }) => text.includes(root || name.slice(1)));
  const hides = (bindings: Binding[]): boolean => bindings.some((binding) => binding.name === root);
  const isLocal = place.owner && hides(mentioning(place.earlier).flatMap(bindingsIn));
  const scope = isLocal ? place.owner : functionsAround(place).find((outer) => hides(parametersIn(outer)));
  const seen = mentioning(visibleFrom(place)).filter(
    (one) => !scope || (one.start >= scope.start && one.end <= scope.end),
  );
  return bindingsAt(place, seen).filter((binding) => binding.name === name);
}

function functionsAround({ node }: Place): Node[] {
  return node.lineage().filter((outer) => outer !== node && outer.is("function"));
}
