import type { SgNode } from "@ast-grep/napi";
import { placeOf } from "../../../syntax/nodes.ts";
import type { Source } from "../../extension.ts";
import type { Import } from "../dialect.ts";

/** Reads the top level alone, where a path cannot start from a name that is local to a function or an inline module. */
export function readRust({ root }: Source): Import[] {
  const imports: Import[] = [];
  let attributes: SgNode[] = [];
  for (const node of root.children()) {
    const kind = String(node.kind());
    if (kind === "attribute_item") attributes.push(node);
    if (kind === "attribute_item" || kind.endsWith("comment")) continue;
    if (
      kind === "use_declaration" ||
      kind === "extern_crate_declaration" ||
      (kind === "mod_item" && !node.field("body"))
    )
      imports.push(...fromItem(node, kind, attributes.map((attribute) => attribute.text()).join()));
    attributes = [];
  }
  return imports;
}

function fromItem(node: SgNode, kind: string, attributes: string): Import[] {
  const isForTests = attributes.includes("cfg(test)");
  const common = { ...placeOf(node), optional: attributes.includes("cfg") || undefined };
  const name = node.field("name")?.text().replace("r#", "") ?? "";
  if (kind === "mod_item") {
    const file = /\bpath\s*=\s*"([^"]*)"/.exec(attributes)?.[1];
    return [{ path: file === undefined ? name : `./${file}`, ...common, kind: "mod" }];
  }
  const paths = kind === "use_declaration" ? pathsIn(node.field("argument")) : [`${name}::self`];
  return paths.map((path) => ({ path: path.replace(/r#|^::/g, ""), ...common, kind: isForTests ? "lazy" : undefined }));
}

/** `a::{b, c::d as e}` holds `a::b` and `a::c::d`. */
function pathsIn(node: SgNode | null): string[] {
  if (!node) return [];
  const kind = String(node.kind());
  if (kind === "use_list") return node.children().flatMap((child) => (child.isNamed() ? pathsIn(child) : []));
  if (kind === "use_as_clause") return pathsIn(node.field("path"));
  if (kind !== "scoped_use_list") return kind.endsWith("comment") ? [] : [node.text()];
  const start = node.field("path")?.text() ?? "";
  return pathsIn(node.field("list")).map((rest) => `${start}::${rest}`);
}
