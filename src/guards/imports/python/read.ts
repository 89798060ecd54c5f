import type { SgNode } from "@ast-grep/napi";
import { placeOf } from "../../../syntax/nodes.ts";
import type { Source } from "../../extension.ts";
import type { Import } from "../dialect.ts";

const KINDS = ["import_statement", "import_from_statement"];
const NESTED = /^[ \t]+(from \S+ )?import /m;
const CONDITION = /^(try|if|with|match)_statement$/;

export function readPython({ root, text, file }: Source): Import[] {
  // Such a file finds its modules in ways that cannot be followed, or declares them itself.
  const isSelfServing = /\bsys\.path\.(insert|append)\b|^# \/\/\/ script/m.test(text);
  // Most files import only at the top level, which spares a search of the whole tree.
  const statements = NESTED.test(text)
    ? root.findAll({ rule: { any: KINDS.map((kind) => ({ kind })) } })
    : root.children().filter((node) => KINDS.includes(String(node.kind())));
  return statements.flatMap((node) => {
    const place = placeOf(node);
    const setting = place.column === 1 ? {} : settingOf(node);
    if (isSelfServing) setting.optional = true;
    if (file.endsWith(".pyi")) setting.kind = "type";
    const statement = node.text().replace(/#.*|[\\()]/g, " ");
    const keyword = /\bimport\b/.exec(statement)?.index ?? 0;
    const names = statement
      .slice(keyword + "import".length)
      .split(",")
      .flatMap((part) => part.trim().split(/\s/, 1)[0] || []);
    if (keyword === 0) return names.map((path) => ({ path, ...place, ...setting }));
    return { path: statement.slice("from".length, keyword).replace(/\s/g, ""), ...place, ...setting, names };
  });
}

/** The top-level modules that a `try` opens with. */
export function triedModules(text: string): string[] {
  return Array.from(text.matchAll(/\btry:\s+(?:import|from) (\w+)/g), ([, name = ""]) => name);
}

function settingOf(node: SgNode): Pick<Import, "kind" | "optional"> {
  const setting: Pick<Import, "kind" | "optional"> = {};
  for (const ancestor of node.ancestors()) {
    const kind = String(ancestor.kind());
    const condition = kind === "if_statement" ? (ancestor.field("condition")?.text() ?? "") : "";
    if (/^[\w.]*(TYPE_CHECKING|MYPY)$/.test(condition)) setting.kind = "type";
    else if (kind === "function_definition" || condition.startsWith("__name__")) setting.kind ??= "lazy";
    else if (CONDITION.test(kind)) setting.optional = true;
  }
  return setting;
}
