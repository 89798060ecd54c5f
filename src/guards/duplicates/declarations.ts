import type { SgNode } from "@ast-grep/napi";
import type { Source } from "../extension.ts";

// Looks only at the top level of a file and of its classes, which costs little beside the parse. The methods of a
// derived class or of a trait are left out: they implement what another has declared.

/** An `override` is a method that may implement an interface, where the same name is no accident. */
export type Kind = "function" | "method" | "override" | "class" | "type" | "constant";

interface Declaration {
  name: string;
  kind: Kind;
  isPublic: boolean;
  node: SgNode;
  body?: SgNode | null | undefined;
}

/** Exports that stand apart from their definitions, as in `export default Button` and `module.exports = { a, b }`. */
const LATER_EXPORT = /^(?:export |export default |module\.exports = )(\{[\w$\s,:]*\}(?! from)|[\w$]+;?\r?$)/gm;

export function declarationsIn({ root, language, text }: Source): Declaration[] {
  const read = language === "python" ? inPython : language === "go" ? inGo : language === "rust" ? inRust : inScript;
  const declarations = root.children().flatMap((node) => read(node));
  if (read !== inScript) return declarations;
  const exported = new Set([...text.matchAll(LATER_EXPORT)].flatMap(([, names = ""]) => names.split(/[^\w$]+/)));
  return declarations.map((each) =>
    exported.has(each.name) && each.kind === "function" ? { ...each, isPublic: true } : each,
  );
}

const nameOf = (node: SgNode): string => node.field("name")?.text() ?? "";

function declared(node: SgNode, kind: Kind, isPublic: boolean | RegExp): Declaration {
  const name = nameOf(node);
  const body = kind === "class" || kind === "type" || kind === "constant" ? undefined : node.field("body");
  return { name, kind, isPublic: typeof isPublic === "boolean" ? isPublic : isPublic.test(name), node, body };
}

function methodsIn(members: SgNode[], nodeKind: string, kind: Kind): Declaration[] {
  return members
    .filter((member) => member.kind() === nodeKind)
    .map((member) => declared(member, kind, false))
    .filter(({ name }) => name !== "constructor" && !name.endsWith("__"));
}

const membersOf = (node: SgNode): SgNode[] => node.field("body")?.children() ?? [];

function inScript(node: SgNode, isPublic = false): Declaration[] {
  switch (node.kind()) {
    case "export_statement": {
      const inner = node.field("declaration");
      return inner ? inScript(inner, true) : [];
    }
    case "function_declaration":
    case "generator_function_declaration":
      return [declared(node, "function", isPublic)];
    case "class_declaration":
    case "abstract_class_declaration": {
      const isDerived = node.children().some((child) => child.kind() === "class_heritage");
      const members = isDerived ? [] : membersOf(node);
      return [declared(node, "class", isPublic), ...methodsIn(members, "method_definition", "method")];
    }
    case "interface_declaration":
    case "type_alias_declaration":
    case "enum_declaration":
      return isPublic ? [declared(node, "type", true)] : [];
    case "lexical_declaration":
      return inVariable(node.child(1), isPublic);
    default:
      return [];
  }
}

function inVariable(node: SgNode | null, isPublic: boolean): Declaration[] {
  const value = node?.field("value");
  const name = node ? nameOf(node) : "";
  if (!node || !value || !/^[\w$]+$/.test(name)) return [];
  // A component is often wrapped, as in `memo(() => …)`.
  const isWrapped = /^[A-Z][a-z]/.test(name) && value.kind() === "call_expression";
  const body = (isWrapped ? value.field("arguments")?.child(1) : value)?.field("body");
  return [{ name, kind: body ? "function" : "constant", isPublic, node, body }];
}

const undecorated = (node: SgNode): SgNode =>
  (node.kind() === "decorated_definition" ? node.field("definition") : node) ?? node;

function inPython(statement: SgNode): Declaration[] {
  const node = undecorated(statement);
  const kind = node.kind();
  // A decorator most often registers a function as a route, task or command, and then nobody imports it by name.
  if (kind === "function_definition") return [declared(node, "function", node === statement && /^[^_]/)];
  if (kind !== "class_definition") return [];
  const methods = node.field("superclasses") ? [] : membersOf(node).map(undecorated);
  return [declared(node, "class", /^[^_]/), ...methodsIn(methods, "function_definition", "method")];
}

function inGo(node: SgNode): Declaration[] {
  const kind = node.kind();
  if (kind === "function_declaration") return [declared(node, "function", true)];
  if (kind === "method_declaration") return [declared(node, "override", false)];
  const specs = kind === "type_declaration" ? node.children() : [];
  return specs.filter((spec) => spec.kind() === "type_spec").map((spec) => declared(spec, "type", true));
}

function inRust(node: SgNode): Declaration[] {
  const kind = node.kind();
  if (kind === "impl_item")
    return node.field("trait") || isConditional(node) ? [] : methodsIn(membersOf(node), "function_item", "override");
  const isType = kind === "struct_item" || kind === "enum_item" || kind === "trait_item";
  if ((!isType && kind !== "function_item") || isConditional(node)) return [];
  const visibility = node.child(0)?.text();
  return [declared(node, isType ? "type" : "function", visibility === "pub" || visibility === "pub(crate)")];
}

function isConditional(item: SgNode): boolean {
  for (let above = item.prev(); above?.kind() === "attribute_item"; above = above.prev()) {
    if (/^#\[(cfg\(|test\])/.test(above.text())) return true;
  }
  return false;
}
