import { definitionIn, walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { bindingsIn } from "./bindings.ts";
import { calleeOf } from "./controls.ts";

/** The bodies of those functions among `definitions` that `statements` call, themselves or through one another. */
export function bodiesCalledBy(statements: Node[], definitions: Node[]): Node[] {
  const uncalled = new Map<string, Node>();
  for (const statement of definitions) {
    const definition = definitionIn(statement);
    const body = definition?.is("function") ? definition.field("body") : undefined;
    const name = body && bindingsIn(statement)[0]?.name;
    if (body && name) uncalled.set(name.replace(/^\./, ""), body);
  }
  const callers = [...statements];
  for (const caller of callers) {
    if (![...uncalled.keys()].some((name) => caller.text.includes(name))) continue;
    walk(caller, (node) => {
      const name = nameCalledBy(node);
      const body = uncalled.get(name);
      if (body && uncalled.delete(name)) callers.push(body);
      return !node.is("function", "class") || node.parent?.is("arguments") === true;
    });
  }
  return callers.slice(statements.length);
}

function nameCalledBy(node: Node): string {
  if (node.is("call")) return calleeOf(node).split(/[.:>]/).at(-1) ?? "";
  // Ruby calls a method by its bare name.
  return node.is("name") && node.parent?.is("list") ? node.text : "";
}
