import path from "node:path";
import type { SgNode } from "@ast-grep/napi";
import { placeOf } from "../../syntax/nodes.ts";
import type { Extractor, Index, ProjectCheck } from "../extension.ts";
import { isAny, partsOf } from "../slop/nodes.ts";
import { namesWork } from "../slop/work.ts";
import { dropIn } from "./errors.ts";

interface Facts {
  /** Each function, and each method after a dot, with whether its last result is an error. */
  functions: [name: string, fails: boolean][];
  /** The paths of imported packages, by the name that the file calls them. */
  imports: [name: string, path: string][];
  drops: { callee: string; line: number; column: number }[];
}

/** Many types outside the project have these, so the name does not tell which is called. */
const COMMON_METHOD = /^(Get|Load|Store|Delete|Do)$/;
const BLANK = { has: { field: "left", has: { nthChild: { position: 1, reverse: true }, regex: "^_$" } } };
const DROPS = {
  any: [
    { any: [{ kind: "assignment_statement" }, { kind: "short_var_declaration" }], ...BLANK },
    { kind: "expression_statement", has: { kind: "call_expression", has: { field: "function", kind: "identifier" } } },
  ],
};

export const goErrors: Extractor<Facts> = {
  name: "go-errors",
  languages: ["go"],
  extract({ file, root, text }) {
    if (file.endsWith("_test.go")) return { functions: [], imports: [], drops: [] };
    const top = root.children();
    const drops = root.findAll({ rule: DROPS }).flatMap((statement) => {
      const callee = dropIn(statement, text);
      return callee ? { callee, ...placeOf(statement) } : [];
    });
    return {
      functions: top.filter((node) => isAny(node, "function_declaration", "method_declaration")).map(signatureOf),
      imports: drops.length === 0 ? [] : top.filter((node) => isAny(node, "import_declaration")).flatMap(importsOf),
      drops,
    };
  },
  terms: ({ functions }) => functions.map(([name]) => name),
  signOf: (name) => new RegExp(`^func\\b.*${/\w+/.exec(name)?.[0] ?? ""}`, "m"),
};

function signatureOf(node: SgNode): [string, boolean] {
  const name = (isAny(node, "method_declaration") ? "." : "") + node.field("name")?.text();
  return [name, /^error$|^\((\w+ )?error\)$|,\s*(\w+ )?error,?\s*\)$/.test(node.field("result")?.text() ?? "")];
}

function importsOf(declaration: SgNode): [string, string][] {
  const specs = partsOf(declaration).flatMap((part) => (isAny(part, "import_spec") ? part : partsOf(part)));
  return specs.map((spec) => {
    const from = spec.field("path")?.text().slice(1, -1) ?? "";
    return [spec.field("name")?.text() ?? path.posix.basename(from), from];
  });
}

export const droppedOwnErrors: ProjectCheck = (index, focus) =>
  focus.files
    .filter((file) => file.endsWith(".go"))
    .flatMap((file) => {
      const { drops = [], imports = [] } = index.facts(goErrors, file) ?? {};
      return drops
        .filter(({ line, callee }) => focus.touches(line) && returnsError(callee, file, new Map(imports), index))
        .map(({ line, column, callee }) => {
          const message = `The error from ${callee} is dropped, so the code goes on as if it had worked.`;
          return { file, line, column, key: callee, message };
        });
    });

/** Whether the project defines what `callee` names, and every candidate returns an error. */
function returnsError(callee: string, file: string, imports: Map<string, string>, index: Index): boolean {
  const [name = "", ...owners] = callee.split(".").reverse();
  const from = owners.length === 1 ? imports.get(owners[0] ?? "") : undefined;
  const isMethod = owners.length > 0 && from === undefined;
  if (isMethod && (COMMON_METHOD.test(name) || !namesWork(name))) return false;
  const term = isMethod ? `.${name}` : name;
  const isInPackage = (folder: string): boolean =>
    from === undefined ? folder === path.posix.dirname(file) : from.endsWith(`/${folder}`) && isOwn(from, index);
  const candidates = index
    .filesWith(goErrors, term)
    .filter((other) => isInPackage(path.posix.dirname(other)))
    .flatMap((other) => index.facts(goErrors, other)?.functions.filter(([own]) => own === term) ?? []);
  return candidates.length > 0 && candidates.every(([, fails]) => fails);
}

function isOwn(importPath: string, index: Index): boolean {
  const module = /^module[ \t]+(\S+)/m.exec(index.read("go.mod") ?? "")?.[1];
  return module !== undefined && importPath.startsWith(`${module}/`);
}
