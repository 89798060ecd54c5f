import path from "node:path";
import type { SgNode } from "@ast-grep/napi";
import type { Extractor, Index, ProjectCheck, ProjectExtension } from "../extension.ts";
import { partsOf } from "../nodes.ts";

/** Modules that a framework or a tool loads by name, and the usual names of public facades. */
const LOADED_BY_NAME =
  /(^|\/)(__\w+__|conftest|[aw]sgi|app|main|index|api|admin|models|tasks|urls|settings|_?compat)\.py$|(^|\/)settings\/|\.pyi$/;

const isInert = (statement: SgNode): boolean =>
  statement.is("future_import_statement") ||
  statement.text().startsWith("__all__") ||
  (statement.is("expression_statement") && partsOf(statement)[0]?.is("string") === true);

/** The line of the first import, in a module that only passes on the names of one other module. */
const shims: Extractor<number | null> = {
  name: "python-shim",
  languages: ["python"],
  extract({ file, text, root }) {
    if (/^(def|class) /m.test(text) || LOADED_BY_NAME.test(file)) return null;
    const statements = partsOf(root).filter((statement) => !isInert(statement));
    const [origin, ...others] = new Set(statements.map((statement) => statement.field("module_name")?.text()));
    // A facade gathers several modules, or gives a private one a public name.
    if (origin === undefined || others.length > 0 || /(^|\.)_/.test(origin)) return null;
    return (statements[0]?.range().start.line ?? 0) + 1;
  },
};

/** Strings and manifests count too, as modules are also loaded by their dotted names. */
function isMentioned(file: string, index: Index): boolean {
  const name = path.posix.basename(file, ".py").replace(/\W/g, "_");
  const folder = path.posix.basename(path.posix.dirname(file)).replace(/\W/g, ".");
  const dotted = new RegExp(`\\b${folder}\\.${name}\\b|["']${name}[:"']`);
  const word = new RegExp(`\\b${name}\\b`);
  const isImported = (line: string) => /^\s*(import |from \S+ import )/.test(line) && mayName(line);
  // In `from new.place import name`, the `place` is not this module.
  const mayName = (line: string) => word.test(line.replace(/\b\w+\.\w[\w.]*/, ""));
  const others = [...index.files().filter((one) => one.endsWith(".py")), "pyproject.toml", "setup.cfg"];
  return others.some((other) => {
    const text = other === file ? "" : (index.read(other) ?? "");
    return text.includes(name) && (dotted.test(text) || text.split("\n").some(isImported));
  });
}

const shimsWhere =
  (mentioned: boolean): ProjectCheck =>
  (index, { files }) =>
    files.flatMap((file) => {
      const line = index.facts(shims, file);
      return line && isMentioned(file, index) === mentioned ? [{ file, line, column: 1, key: "shim" }] : [];
    });

export const extension: ProjectExtension = {
  extractors: [shims],
  checks: { "dead-shims": shimsWhere(false), "used-shims": shimsWhere(true) },
};
