import type { SgNode } from "@ast-grep/napi";
import { partsOf } from "../../../guards/nodes.ts";
import { type Item, itemAt, type Parameter, textAt } from "./item.ts";

/** Decorators that leave a function as callers see it. Any other may register it, or change its parameters. */
const PLAIN =
  /^@(\w+\.)*(staticmethod|classmethod|abstractmethod|overload|override|final|(lru_)?cache|\w*contextmanager)\b/;
const NO_MEMBERS = /^(\w+\.)*(object|ABC|Generic|Protocol|\w*Enum|Flag|TypedDict|NamedTuple|BaseModel|str|int)$/;

/** The names in `__all__`, if it is a plain list. */
export function listedIn(text: string): string[] | undefined {
  const list = /^__all__\b[^=\n]{0,200}=\s*[[(]([^\])]*)/m.exec(text)?.[1];
  return list === undefined ? list : (list.match(/(?<=["'])\w+(?=["'])/g) ?? []);
}

export function inPython(root: SgNode, file: string): Item[] {
  const listed = listedIn(root.text());
  const items = root.children().flatMap((node) => declared(node));
  return items.filter((item) => {
    const name = item.owner ?? item.name;
    if (listed) return listed.includes(name);
    if (item.kind === "forward") return file.endsWith("__init__.py") && /^[^_]/.test(name) && isOwnImport(item.node);
    return !name.startsWith("_") && (item.owner !== undefined || item.kind !== "value" || /^[A-Z\d_]{3,}$/.test(name));
  });
}

const isOwnImport = (node: SgNode): boolean => textAt(node, "module_name")?.startsWith(".") ?? false;

function declared(statement: SgNode, owner?: string): Item[] {
  const node = statement.field("definition") ?? statement;
  const kind = node.kind();
  if (kind === "import_from_statement")
    return node
      .fieldChildren("name")
      .map((each) => itemAt(node, textAt(each, "alias") ?? each.text(), "forward", { owner }));
  if (kind === "expression_statement") {
    const name = node.child(0)?.kind() === "assignment" ? textAt(node.child(0), "left") : undefined;
    return name && /^[A-Za-z]\w*$/.test(name) ? [itemAt(node, name, "value", { owner })] : [];
  }
  const name = textAt(node, "name") ?? "";
  if (kind === "class_definition") {
    if (owner) return name.startsWith("_") ? [] : [itemAt(node, name, "value", { owner })];
    const bases = partsOf(node.field("superclasses"))
      .map((each) => each.text().replace(/\[[\s\S]*/, ""))
      .filter((base) => !base.includes("=") && !NO_MEMBERS.test(base));
    const members = partsOf(node.field("body")).flatMap((each) => declared(each, name));
    return [itemAt(node, name, "type", { bases }), ...members];
  }
  if (kind !== "function_definition" || (owner && /^_(?!_init__$|_call__$)/.test(name))) return [];
  const decorators = (node === statement ? [] : partsOf(statement).slice(0, -1)).map((each) => each.text());
  if (decorators.some((each) => /overload$/.test(each))) return [];
  if (!decorators.every((each) => PLAIN.test(each))) return [itemAt(node, name, "value", { owner })];
  const parameters = parametersOf(node).slice(owner && !decorators.includes("@staticmethod") ? 1 : 0);
  const isDemanded = decorators.some((each) => each.endsWith("abstractmethod"));
  return [itemAt(node, name, "function", { owner, parameters, type: textAt(node, "return_type"), isDemanded })];
}

function parametersOf(node: SgNode): Parameter[] {
  const parts = partsOf(node.field("parameters"));
  const slash = parts.findIndex((each) => each.text() === "/");
  const star = parts.findIndex((each) => each.text().startsWith("*"));
  return parts.flatMap((each, at): Parameter[] => {
    const [, stars, name] = /^(\**)\s*([\p{L}\w]+)/u.exec(each.text()) ?? [];
    if (!name || (name.startsWith("_") && each.field("value"))) return [];
    if (stars) return [{ name, by: stars === "*" ? "rest" : "keywords" }];
    const by = star >= 0 && at > star ? "keyword" : at < slash || name.startsWith("_") ? "position" : "either";
    return [{ name, by, type: textAt(each, "type"), isOptional: each.field("value") !== null }];
  });
}
