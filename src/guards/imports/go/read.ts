import { placeOf } from "../../../syntax/nodes.ts";
import type { Source } from "../../extension.ts";
import type { Import } from "../dialect.ts";

export function readGo({ root, text }: Source): Import[] {
  const optional = /^\/\/(go:build| \+build) ignore\b/m.test(text) || undefined;
  const imports: Import[] = [];
  for (let node = root.child(0); node; node = node.next()) {
    const kind = node.kind();
    if (kind === "comment" || kind === "package_clause") continue;
    // Imports come before every other declaration.
    if (kind !== "import_declaration" && node.isNamed()) break;
    for (const spec of node.findAll({ rule: { kind: "import_spec" } }))
      imports.push({ path: spec.field("path")?.text().slice(1, -1) ?? "", ...placeOf(spec), optional });
  }
  return imports;
}
