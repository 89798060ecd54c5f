import type { SgNode } from "@ast-grep/napi";
import { partsOf } from "../../../guards/nodes.ts";
import { childOf, type Item, itemAt, type Parameter, textAt } from "./item.ts";

const FUNCTION = /^(arrow_function|(generator_)?function(_declaration|_expression|_signature)?|\w*method_\w{1,20})$/;
const HIDDEN = /^((static|readonly|abstract|override|declare)\s+)*(private\s|[#_[])/;
/** Callers write the values of these, so a new required member breaks them. Other types they mostly read. */
export const INPUT_TYPE = /(Options|Opts|Props|Params|Config|Input|Args|Settings)$/;

export function inScript(root: SgNode): Item[] {
  const statements = root.children();
  let locals: Item[] | undefined;
  const named = (node: SgNode, local: string, name: string): Item[] => {
    locals ??= statements.flatMap((each) => declared(each.field("declaration") ?? each));
    const own = locals.filter((item) => (item.owner ?? item.name) === local);
    return own.length > 0 ? renamed(own, name) : [itemAt(node, name, "forward")];
  };
  const valued = (node: SgNode, name: string): Item[] => {
    if (/identifier$/.test(String(node.kind()))) return named(node, node.text(), name);
    const own = declared(node);
    return own.length > 0 ? renamed(own, name) : [itemAt(node, name, "value")];
  };
  const items = statements.flatMap((node) => {
    if (node.kind() === "expression_statement") return assigned(node.child(0), valued);
    if (node.kind() !== "export_statement" || isInternal(node)) return [];
    const inner = node.field("declaration") ?? node.field("value");
    if (inner) return childOf(node, "default") ? valued(inner, "default") : declared(inner);
    const space = childOf(node, "namespace_export")?.children().at(-1);
    if (space) return [itemAt(node, space.text(), "forward")];
    return partsOf(childOf(node, "export_clause")).flatMap((each) => {
      const local = textAt(each, "name") ?? "";
      const name = textAt(each, "alias") ?? local;
      return node.field("source") ? [itemAt(each, name, "forward")] : named(each, local, name);
    });
  });
  // Callers do not see the implementation that follows overloads.
  return items.filter((item, at) => {
    const above = items[at - 1];
    const isOverloaded = above?.name === item.name && above.owner === item.owner && !above.node.field("body");
    return !(isOverloaded && item.kind === "function" && item.node.field("body"));
  });
}

const renamed = (items: Item[], name: string): Item[] =>
  items.map((item) => (item.owner ? { ...item, owner: name } : { ...item, name }));

function isInternal(node: SgNode): boolean {
  const above = node.prev();
  return above?.kind() === "comment" && /@(internal|private)\b/.test(above.text());
}

/** CommonJS. */
function assigned(node: SgNode | null, valued: (node: SgNode, name: string) => Item[]): Item[] {
  const [target, name] = /^(?:module\.)?exports(?:\.([\w$]+))?$/.exec(textAt(node, "left") ?? "") ?? [];
  const value = node?.field("right");
  if (!target || !value) return [];
  if (name || value.kind() !== "object") return valued(value, name ?? "default");
  return partsOf(value).flatMap((each) => {
    const key = textAt(each, "key") ?? textAt(each, "name") ?? each.text();
    return /^[\w$]+$/.test(key) ? valued(each.field("value") ?? each, key) : [];
  });
}

function declared(node: SgNode): Item[] {
  const kind = String(node.kind());
  const name = textAt(node, "name") ?? "";
  if (FUNCTION.test(kind)) return [itemAt(node, name, "function", signatureOf(node))];
  if (kind === "ambient_declaration") return partsOf(node).flatMap(declared);
  if (kind === "internal_module") return [itemAt(node, name, "value")];
  if (kind === "lexical_declaration" || kind === "variable_declaration") return partsOf(node).flatMap(variable);
  if (!/^(abstract_)?(class|interface|enum|type_alias)(_declaration)?$/.test(kind)) return [];
  const generics = genericsOf(node);
  const body = node.field("body") ?? node.field("value");
  if (kind === "type_alias_declaration" && body?.kind() !== "object_type")
    return [itemAt(node, name, "alias", { type: body?.text(), generics })];
  const heritage = childOf(node, "class_heritage") ?? childOf(node, "extends_type_clause");
  const parents = heritage?.text().replace(/<[^>]*>?|\bimplements\b[\s\S]*|\bextends\b/g, "");
  const members = partsOf(body).flatMap((each) => member(each, name, kind === "enum_declaration", generics));
  return [itemAt(node, name, "type", { bases: parents?.match(/[\w$.]+/g) ?? [], generics }), ...members];
}

function variable(node: SgNode): Item[] {
  const pattern = node.field("name");
  if (!pattern) return [];
  if (pattern.kind() !== "identifier")
    return (pattern.text().match(/(?<![\w$])[\w$]+(?=\s*[,}\]=])/g) ?? []).map((name) => itemAt(node, name, "value"));
  return [held(node, pattern.text())];
}

function held(node: SgNode, name: string): Item {
  const value = node.field("value");
  const type = typeAt(node, "type");
  return !type && value && FUNCTION.test(String(value.kind()))
    ? itemAt(node, name, "function", signatureOf(value))
    : itemAt(node, name, "value", { type });
}

function member(node: SgNode, owner: string, isEnum: boolean, outer: string[]): Item[] {
  const name = (textAt(node, "name") ?? textAt(node, "property") ?? (isEnum ? node.text() : "")).replace(/["']/g, "");
  if (!name) return [];
  if (isEnum) return [itemAt(node, name, "variant", { owner })];
  const kind = String(node.kind());
  const item = FUNCTION.test(kind) ? itemAt(node, name, "function", signatureOf(node)) : held(node, name);
  if (HIDDEN.test(item.text) || /^[#_]|_$/.test(name) || isInternal(node)) return [];
  const isOptional = childOf(node, "?") !== undefined;
  const isAsked = kind.endsWith("_signature") && (INPUT_TYPE.test(owner) || kind.startsWith("abstract"));
  const generics = [...outer, ...(item.generics ?? [])];
  const own = { ...item, owner, generics, isOptional, isDemanded: isAsked && !isOptional };
  if (!/^(\w+\s+)*[gs]et\s+[\w$]/.test(item.text)) return [own];
  return [{ ...own, kind: "value", parameters: undefined, type: item.type ?? item.parameters?.[0]?.type }];
}

const typeAt = (node: SgNode, field: string): string | undefined => textAt(node, field)?.replace(/^:\s*/, "");

const genericsOf = (node: SgNode): string[] => partsOf(node.field("type_parameters")).map((each) => each.text());

function signatureOf(node: SgNode): Partial<Item> {
  const single = node.field("parameter");
  const parameters = (single ? [single] : partsOf(node.field("parameters"))).map((each): Parameter => {
    const name = textAt(each, "pattern") ?? textAt(each, "left") ?? each.text();
    const isOptional = /optional|assignment/.test(String(each.kind())) || each.field("value") !== null;
    return { name, type: typeAt(each, "type"), isOptional, by: name.startsWith("...") ? "rest" : "position" };
  });
  return {
    parameters: parameters.filter(({ name }) => name !== "this"),
    type: typeAt(node, "return_type"),
    generics: genericsOf(node),
  };
}
