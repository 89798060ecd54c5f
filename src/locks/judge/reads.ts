import { listed } from "../dialects/dialect.ts";
import { spell } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import { parametersIn } from "./bindings.ts";
import { targetsOf, writtenBy } from "./patterns.ts";
import { ownName, parametersOf } from "./scopes.ts";

/** The fields in which a name is a member or a label, and not a variable. */
const LABELS: Record<string, string> = {
  attribute: "attribute",
  keyword_argument: "name",
  scoped_identifier: "name",
  scoped_type_identifier: "name",
  qualified_type: "name",
  field_access: "field",
  member_access_expression: "name",
};

/**
 * The names and paths that code takes from outside itself: `order` and `order.paid`.
 * A member of its own object is also there with a dot first, as `.limit`. Each comes with the nodes that read it.
 */
export function readsOf(nodes: Node[], isSkipped: (node: Node) => boolean): Map<string, Node[]> {
  const reads = new Map<string, Node[]>();
  const add = (name: string, node: Node): void => {
    if (!reads.get(name)?.push(node)) reads.set(name, [node]);
  };
  const receiver = nodes[0]
    ?.lineage()
    .find((outer) => outer.kind === "method_declaration")
    ?.field("receiver");
  const selves = nodes[0]?.dialect.selves ?? receiver?.namedChildren[0]?.field("name")?.text;

  const visit = (node: Node, bound: Set<string>): void => {
    if (isSkipped(node) || node.is("import")) return;
    if (node.is("name")) {
      if (!bound.has(node.text) && !isLabel(node)) add(node.text, node);
      return;
    }
    const [object, , member] = node.children;
    if (node.is("access", "call") && member && listed(selves, object?.text ?? "")) add(`.${member.text}`, node);
    if (node.is("access") && !bound.has(/^\w*/.exec(node.text)?.[0] ?? "")) add(spell(node), node);
    if (node.kind === "call" && node.field("receiver"))
      add(
        spell(node, (inner) => inner.is("arguments", "loop")),
        node,
      );
    // Rust's format strings capture variables.
    if (node.kind === "string_literal" && node.parent?.kind === "token_tree") {
      for (const [, name = ""] of node.text.matchAll(/\{(\w+)[:}]/g)) if (!bound.has(name)) add(name, node);
    }
    if (node.is("function", "class")) {
      const inner = new Set([...bound, ...parametersIn(node).map(({ name }) => name)]);
      const own = parametersOf(node) === ownName(node) ? undefined : ownName(node);
      for (const child of node.namedChildren) if (child !== own || !child.is("name")) visit(child, inner);
      return;
    }
    const isUpdate =
      /augmented|compound|operator_|update|inc_|dec_|delete/.test(node.kind) ||
      /^[^:=]=$/.test(node.children[1]?.kind ?? "");
    const written = isUpdate ? [] : writtenBy(node).filter((target) => !target.is("access"));
    const bind = (): void => {
      if (written.length > 0) for (const target of targetsOf(node)) bound.add(spell(target));
    };
    // A comprehension binds its names after it uses them.
    const children = node.namedChildren.sort(
      (a, b) => Number(b.kind === "for_in_clause") - Number(a.kind === "for_in_clause"),
    );
    for (const child of children) {
      if (child.is("list") || node.is("case")) bind();
      if (!written.includes(child)) visit(child, bound);
    }
    bind();
  };
  const bound = new Set<string>();
  for (const node of nodes) visit(node, bound);
  return reads;
}

function isLabel(name: Node): boolean {
  const { parent } = name;
  const field = parent && LABELS[parent.kind];
  const isGoKey = parent?.parent?.kind === "keyed_element" && parent.sibling(1)?.kind === ":";
  return isGoKey || (field !== undefined && parent?.field(field) === name) || name.sibling(-1)?.kind === ".";
}
