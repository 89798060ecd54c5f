import type { SgNode } from "@ast-grep/napi";
import { isShipped } from "../../guards/rust/items.ts";
import type { Language } from "../../syntax/languages.ts";
import { placeOf } from "../../syntax/nodes.ts";
import { parse } from "../../syntax/parse.ts";
import { type Edit, editsOf, kindsFor } from "./operators.ts";

/** One small break in a file. */
export interface Mutant {
  file: string;
  line: number;
  column: number;
  start: number;
  end: number;
  from: string;
  to: string;
}

/** No test is expected to check what is logged, or the wording of an error. */
const REPORTING =
  /^(?:(?:this|self)\.)?_?(?:console|log|logger|logging|slog|warnings|tracing)(?:\.|::)|^(?:print|debug|fmt\.Print\w*|fmt\.Errorf|errors\.New|panic)$/i;
const NOT_LOGIC =
  /^(?:(?:throw|raise|assert|import)_statement|decorator|attribute_item|type|literal_type|type_(?:annotation|arguments|alias_declaration)|ambient_declaration|array_type)$/;
const NOT_UNDER_TEST = /__name__\s*==|\bTYPE_CHECKING\b|\brequire\.main\b|\bimport\.meta\.(?:main|vitest)\b/;

/** Those on `lines`, by place. At one place the most telling comes first. */
export function mutantsIn(file: string, language: Language, text: string, lines: Set<number>): Mutant[] {
  const nodes = parse(language, text).findAll({ rule: { any: kindsFor(language).map((kind) => ({ kind })) } });
  const isChanged = ({ node }: Edit): boolean => lines.has(placeOf(node).line);
  return nodes
    .flatMap((node) => editsOf(node, language))
    .filter((edit) => isChanged(edit) && isLogic(edit.node) && (language !== "rust" || isShipped(edit.node)))
    .sort((a, b) => placeOf(a.node).line - placeOf(b.node).line || a.rank - b.rank)
    .map(({ node, to }) => {
      const { line, column } = placeOf(node);
      const { start, end } = node.range();
      return { file, line, column, start: start.index, end: end.index, from: node.text(), to };
    });
}

export const applied = (text: string, { start, end, to }: Mutant): string =>
  text.slice(0, start) + to + text.slice(end);

function isLogic(node: SgNode): boolean {
  return !node.ancestors().some((outer) => {
    const kind = String(outer.kind());
    if (kind === "if_statement") return NOT_UNDER_TEST.test(outer.field("condition")?.text() ?? "");
    if (kind === "call" || kind === "call_expression") return REPORTING.test(outer.field("function")?.text() ?? "");
    return kind === "ERROR" || NOT_LOGIC.test(kind);
  });
}
