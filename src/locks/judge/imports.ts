import { pathsOf } from "../dialects/rust.ts";
import { spell } from "../syntax/shape.ts";
import { walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";

/** A name that an import brings in, and where from. */
type Imported = [name: string, origin: string];

const lastWord = (path: string): string => path.split(/\W/).findLast(Boolean) ?? path;

/** By the kind of the statement, and in Python and TypeScript, which share a kind, by its fields. */
export function importedBy(node: Node): Imported[] {
  const argument = node.field("argument");
  if (argument) return pathsOf(argument, "").map((path) => [lastWord(path), path]);
  const source = node.field("source");
  if (source) return fromModule(node, spell(source));
  if (node.kind.endsWith("_statement")) return fromPython(node);
  const specs = node.namedChildren.flatMap((child) => (child.is("list") ? child.namedChildren : [child]));
  if (specs[0]?.kind === "import_spec") return specs.map(fromGo);
  const path = specs.map((spec) => spell(spec)).join("=");
  // Only an alias or a class has a name to go by: what a namespace or a header brings in is not known.
  if (node.kind === "import_declaration") return [[lastWord(path), path]];
  const alias = node.field("name");
  return alias ? [[alias.text, path]] : [];
}

function fromModule(statement: Node, source: string): Imported[] {
  const names: Imported[] = [];
  walk(statement, (node) => {
    const original = node.kind === "import_specifier" ? node.field("name") : undefined;
    if (original) names.push([(node.field("alias") ?? original).text, `${source}.${original.text}`]);
    else if (node.is("name")) names.push([node.text, `${source} ${node.parent?.kind}`]);
    return !original;
  });
  return names;
}

function fromPython(statement: Node): Imported[] {
  const module = statement.field("module_name");
  return statement.namedChildren
    .filter((item) => item !== module)
    .map((item) => {
      const path = spell(item.field("name") ?? item);
      const alias = item.field("alias")?.text;
      if (module) return [alias ?? path, `${spell(module)}.${path}`];
      // `import os.path` binds `os`.
      const [top = path] = path.split(".");
      return alias ? [alias, path] : [top, top];
    });
}

/** A Go package is taken to be named after its folder, without a version or a `go-` prefix. */
function fromGo(spec: Node): Imported {
  const path = spec.field("path")?.text.slice(1, -1) ?? "";
  return [spec.field("name")?.text ?? lastWord(path.replace(/[/.]v\d+$|-go$/, "")), path];
}
