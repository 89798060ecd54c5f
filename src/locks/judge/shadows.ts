import { spell } from "../syntax/shape.ts";
import { definitionIn, isStatement } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { bindingsIn, isVariant } from "./bindings.ts";
import { deny, type Objection } from "./objection.ts";
import { changes, type Place } from "./place.ts";

/** Objects if a later definition takes over the name of a locked item, or of a function or class that holds a lock. */
export function judgeShadows(before: Place, after: Place): Objection | undefined {
  const old = holdersOf(before);
  for (const [at, holder] of holdersOf(after).entries()) {
    const { gone, added } = changes(laterThan(old[at]), laterThan(holder));
    if (added.length === 0 || isVariant(holder)) continue;
    for (const name of namesOf(holder)) {
      const rivals = (statements: Node[]): number =>
        statements.filter((one) => !isVariant(one) && namesOf(one).includes(name)).length;
      if (rivals(added) > rivals(gone))
        return deny(`adds a later definition of \`${name.replace(/^\.|"/g, "")}\` that shadows the locked one`);
    }
  }
  return undefined;
}

/** A local variable is not among them: writing to it again further down is ordinary work. */
function holdersOf({ node, owner }: Place): Node[] {
  if (node.dialect.overloads) return [];
  const defines = (outer: Node): boolean => (outer === node && !owner) || definitionIn(outer) !== undefined;
  return node.lineage().filter((outer) => outer.is("entry") || (isStatement(outer) && defines(outer)));
}

function laterThan(node: Node | undefined): Node[] {
  return node?.parent?.namedChildren.filter(({ start }) => start > node.start) ?? [];
}

function namesOf(node: Node): string[] {
  if (node.is("entry") && !isStatement(node) && node.is("function")) return [node.field("name")?.text ?? ""];
  const key = node.is("entry") && node.field("key");
  if (key) return [spell(key)];
  // Go allows one method name on many types and any number of `init`; Ruby and TypeScript reopen classes and interfaces.
  const mayRepeat =
    node.kind === "method_declaration" || /^(class|module|interface_declaration)$/.test(definitionIn(node)?.kind ?? "");
  const names = mayRepeat ? [] : bindingsIn(node).map(({ name }) => name);
  return names.filter((name) => name !== "_" && !(name === "init" && node.parent?.kind === "source_file"));
}
