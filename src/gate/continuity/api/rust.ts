import type { SgNode } from "@ast-grep/napi";
import { partsOf } from "../../../guards/nodes.ts";
import { type Item, itemAt, type Parameter, textAt } from "./item.ts";

const isPublic = (node: SgNode): boolean => node.child(0)?.text() === "pub";
const isHidden = (node: SgNode): boolean => /doc\(hidden\)|cfg\(test\)/.test(attributesOf(node));
const membersOf = (node: SgNode): SgNode[] =>
  partsOf(node.field("body")).filter((each) => each.kind() !== "attribute_item");

function attributesOf(node: SgNode): string {
  let found = "";
  for (let above = node.prev(); above && /attribute_item|comment/.test(String(above.kind())); above = above.prev()) {
    if (above.kind() === "attribute_item") found += above.text();
  }
  return found;
}

export function inRust(root: SgNode): Item[] {
  const nodes = root.children();
  const closed = nodes.filter(
    (node) => /^(struct|enum)_item$/.test(String(node.kind())) && (!isPublic(node) || isHidden(node)),
  );
  const names = new Set(closed.map((node) => textAt(node, "name")));
  return nodes.flatMap(declared).filter(({ owner }) => !owner || !names.has(owner));
}

function declared(node: SgNode): Item[] {
  const kind = node.kind();
  if (kind === "impl_item") {
    const owner = textAt(node, "type")?.match(/\b(\w+)(<|$)/)?.[1];
    if (node.field("trait") || isHidden(node)) return [];
    return membersOf(node).flatMap((each) => (isPublic(each) && !isHidden(each) ? single(each, owner, node) : []));
  }
  if (!isPublic(node) || isHidden(node)) return [];
  if (kind === "use_declaration") {
    const names = node.text().match(/\b\w+(?=\s*[,;}])/g) ?? [];
    return names.filter((name) => name !== "self" && name !== "_").map((name) => itemAt(node, name, "forward"));
  }
  if (kind !== "struct_item" && kind !== "enum_item" && kind !== "trait_item") return [single(node)];
  const owner = textAt(node, "name") ?? "";
  const isTuple = node.field("body")?.kind() === "ordered_field_declaration_list";
  const all = isTuple ? [] : membersOf(node);
  const shown = all.filter((each) => (kind !== "struct_item" || isPublic(each)) && !isHidden(each));
  const isSealed = /non_exhaustive/.test(attributesOf(node)) || /Sealed/.test(textAt(node, "bounds") ?? "");
  const members = shown.map((each) => ({
    ...single(each, owner, node),
    isDemanded: !isSealed && shown.length === all.length && each.kind() !== "function_item" && !hasDefault(each),
  }));
  return [itemAt(node, owner, "type"), ...members];
}

const hasDefault = (node: SgNode): boolean => node.kind() === "const_item" && node.field("value") !== null;

function single(node: SgNode, owner?: string, outer?: SgNode): Item {
  const name = textAt(node, "name") ?? "";
  const kind = String(node.kind());
  const generics = [outer, node].flatMap((each) => partsOf(each?.field("type_parameters")).map((part) => part.text()));
  const common = { owner, generics: generics.filter((each) => !each.startsWith("'")) };
  if (kind === "enum_variant") {
    const type = membersOf(node).map((each) => each.text());
    return itemAt(node, name, "variant", { ...common, text: node.text(), type: `(${type.join(", ")})` });
  }
  if (!kind.startsWith("function_"))
    return itemAt(node, name, kind === "type_item" ? "alias" : "value", { ...common, type: textAt(node, "type") });
  const parameters = partsOf(node.field("parameters"))
    .filter((each) => each.kind() !== "attribute_item")
    .map((each): Parameter => {
      const type = textAt(each, "type") ?? each.text().replace(/^mut /, "").replace("self", "Self");
      return { name: textAt(each, "pattern") ?? "self", type, by: "position" };
    });
  return itemAt(node, name, "function", { ...common, parameters, type: textAt(node, "return_type") ?? "()" });
}
