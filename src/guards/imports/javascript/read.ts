import type { SgNode } from "@ast-grep/napi";
import { languageOf } from "../../../syntax/languages.ts";
import { placeOf } from "../../../syntax/nodes.ts";
import { parse } from "../../../syntax/parse.ts";
import type { Source } from "../../extension.ts";
import type { Import } from "../dialect.ts";
import type { Tree } from "../tree.ts";

const CALL = {
  rule: {
    kind: "call_expression",
    has: { field: "function", any: [{ kind: "import" }, { kind: "identifier", pattern: "require" }] },
  },
};
/** A line of code, as opposed to a line of a doc comment, that may hold such a call. */
const CALL_LINE = /^(?![ \t]*(?:\*|\/\/)).*?\b(?:require|import)\(/m;
const FUNCTION = /function|method_definition|class_body/;
const CONDITION = /^(try_statement|if_statement|ternary_expression|switch_statement)$/;
const EXPECTED_ERROR = /@ts-(ignore|expect-error)|import\/no-unresolved|webpackIgnore|@vite-ignore/;

export function readJavaScript({ root, text, file }: Source): Import[] {
  const imports = root.children().flatMap(fromStatement);
  if (CALL_LINE.test(text)) imports.push(...root.findAll(CALL).flatMap(fromCall));
  const lines = EXPECTED_ERROR.test(text) ? text.split("\n") : [];
  for (const entry of imports) {
    if (/\.d\.[cm]?ts$/.test(file)) entry.kind = "type";
    if (lines.slice(Math.max(0, entry.line - 2), entry.endLine).some((line) => EXPECTED_ERROR.test(line)))
      entry.optional = true;
  }
  return imports;
}

function fromStatement(node: SgNode): Import[] {
  const kind = node.kind();
  if (kind !== "import_statement" && kind !== "export_statement") return [];
  const source = node.field("source") ?? (kind === "import_statement" ? node.find({ rule: { kind: "string" } }) : null);
  if (!source) return [];
  return [{ path: source.text().slice(1, -1), ...placeOf(node), kind: isTypeOnly(node.text()) ? "type" : undefined }];
}

function isTypeOnly(statement: string): boolean {
  if (/^\w+\s+type(of)?\b(?!\s*(from\s*["']|,))/.test(statement)) return true;
  const names = /^\w+\s*\{([^}]*)\}/.exec(statement)?.[1]?.split(",") ?? [];
  return names.length > 0 && names.every((name) => /^(type\s|$)/.test(name.trim()));
}

function fromCall(call: SgNode): Import[] {
  const argument = call.field("arguments")?.child(1);
  if (argument?.kind() !== "string") return [];
  const around = call.ancestors().map((node) => String(node.kind()));
  const isDynamic = call.child(0)?.kind() === "import";
  const isLazy = isDynamic || around.some((kind) => FUNCTION.test(kind));
  const isCaught = isDynamic && call.parent()?.field("property")?.text() === "catch";
  return [
    {
      path: argument.text().slice(1, -1),
      ...placeOf(call),
      kind: around.some((kind) => kind.startsWith("type_")) ? "type" : isLazy ? "lazy" : undefined,
      optional: isCaught || around.some((kind) => CONDITION.test(kind)) || undefined,
    },
  ];
}

/** The modules that a file makes known with `declare module`. */
export function ambientModules(text: string): string[] {
  return Array.from(text.matchAll(/^declare module ["']([^"'\s]+)["']/gm), ([, name = ""]) => name);
}

/** TypeScript drops an import whose names serve only as types. This costs a parse, so it is for confirming a finding. */
export function isErased({ line, column, kind }: Import, file: string, tree: Tree): boolean {
  const language = languageOf(file);
  if (kind === "type") return true;
  if (language !== "typescript" && language !== "tsx") return false;
  const text = tree.read(file) ?? "";
  if (callsWhatItImports(text, line)) return false;
  const root = parse(language, text);
  const statement = root.children().find((node) => placeOf(node).line === line && placeOf(node).column === column);
  if (statement?.kind() !== "import_statement") return false;
  const names = statement.findAll({ rule: { kind: "identifier" } }).map((name) => name.text().replaceAll("$", "\\$"));
  const notValues = ["import_statement", "type_query", "nested_type_identifier"].map((one) => ({ kind: one }));
  const use = {
    any: [{ kind: "identifier" }, { kind: "shorthand_property_identifier" }],
    regex: `^(${names.join("|")})$`,
    not: { inside: { any: notValues, stopBy: "end" as const } },
  };
  return names.length > 0 && root.find({ rule: use }) === null;
}

/** Settles the usual case from the text: a name from the import on this line is called in a line of plain code. */
function callsWhatItImports(text: string, line: number): boolean {
  const clause = /^import ([\w\s{},]+) from /.exec(text.split("\n", line)[line - 1] ?? "")?.[1];
  const names = clause?.match(/\b\w+(?=\s*(?:[,}]|$))/g);
  return !!names && new RegExp(`^[^\\n*/"'\`]{0,500}(?:[=(,>?]|return|new) *(?:${names.join("|")})\\(`, "m").test(text);
}
