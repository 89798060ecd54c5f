import type { SgNode } from "@ast-grep/napi";
import { partsOf } from "../../../guards/nodes.ts";
import { type Item, itemAt, type Parameter, textAt } from "./item.ts";

const isExported = (name: string): boolean => /^\p{Lu}/u.test(name);

export function inGo(root: SgNode): Item[] {
  return root
    .children()
    .flatMap(declared)
    .filter(({ name, owner = name }) => isExported(name) && isExported(owner));
}

function declared(node: SgNode): Item[] {
  switch (node.kind()) {
    case "function_declaration":
      return [callable(node)];
    case "method_declaration":
      return [callable(node, textAt(partsOf(node.field("receiver"))[0], "type")?.match(/[\p{L}\w]+/u)?.[0])];
    case "type_declaration":
    case "const_declaration":
    case "var_declaration":
    case "var_spec_list":
      return partsOf(node).flatMap(declared);
    case "const_spec":
    case "var_spec":
      return values(node);
    case "type_alias":
      return [itemAt(node, textAt(node, "name") ?? "", "alias", { type: textAt(node, "type") })];
    case "type_spec":
      return defined(node, textAt(node, "name") ?? "");
    default:
      return [];
  }
}

const values = (node: SgNode, owner?: string): Item[] =>
  node.fieldChildren("name").map((name) => itemAt(node, name.text(), "value", { owner, type: typeOf(node) }));

function defined(node: SgNode, name: string): Item[] {
  const type = node.field("type");
  const isInterface = type?.kind() === "interface_type";
  if (!isInterface && type?.kind() !== "struct_type") return [itemAt(node, name, "type", { type: typeOf(node) })];
  const parts = partsOf(isInterface ? type : partsOf(type)[0]);
  const named = parts.filter((each) => each.field("name"));
  const bases = parts.filter((each) => !each.field("name")).map((each) => textAt(each, "type") ?? each.text());
  // No other package can implement an interface that has an unexported method.
  const isDemanded = named.every((each) => isExported(each.text()));
  const members = named.flatMap((each) => (isInterface ? { ...callable(each, name), isDemanded } : values(each, name)));
  return [
    itemAt(node, name, "type", { bases, text: `type ${name} ${isInterface ? "interface" : "struct"}` }),
    ...members,
  ];
}

function callable(node: SgNode, owner?: string): Item {
  const generics = partsOf(node.field("type_parameters")).flatMap((each) => each.fieldChildren("name"));
  return itemAt(node, textAt(node, "name") ?? "", "function", {
    owner,
    parameters: parametersIn(node.field("parameters")),
    type: resultOf(node),
    generics: generics.map((each) => each.text()),
  });
}

function parametersIn(list: SgNode | null): Parameter[] {
  return partsOf(list).flatMap((each) => {
    const names = each.fieldChildren("name").flatMap((name) => (name.isNamed() ? name.text() : []));
    const by = each.kind() === "variadic_parameter_declaration" ? "rest" : "position";
    const type = typeOf(each);
    return (names.length > 0 ? names : [type ?? ""]).map((name): Parameter => ({ name, type, by }));
  });
}

const typesIn = (list: SgNode | null): string =>
  parametersIn(list)
    .map(({ type }) => type)
    .join(", ");

function resultOf(node: SgNode): string {
  const result = node.field("result");
  return result?.kind() === "parameter_list" ? typesIn(result) : (typeOf(node, "result") ?? "");
}

/** The names in a function type are no part of it. */
function typeOf(node: SgNode, field = "type"): string | undefined {
  const type = node.field(field);
  return type?.kind() === "function_type"
    ? `func(${typesIn(type.field("parameters"))}) ${resultOf(type)}`
    : type?.text();
}
