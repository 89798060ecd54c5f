import { ts } from "ts-morph";
import type { Spot } from "../extension.ts";
import { forEachNode, moduleAt, type Unit } from "./programs.ts";

const ALL = "*";

interface Use {
  /** `undefined` where the import did not resolve, so that it may mean any file. */
  file: string | undefined;
  name: string;
}

/** What a file imports and exports. It holds no nodes, so it outlives its program. */
export interface Module {
  uses: Use[];
  /** What it passes on from other files, and under which name. */
  forwards: (Use & { as: string })[];
  /** The exports that the file itself makes no use of. */
  idle: { name: string; spot: Spot }[];
}

export function readModule({ checker, fileOf, spotAt }: Unit, source: ts.SourceFile): Module {
  const uses: Use[] = [];
  const forwards: Module["forwards"] = [];
  const mentions = new Map<string, number>();
  const targetOf = (specifier: ts.Node): string | undefined => {
    const target = moduleAt(checker, specifier);
    return target && fileOf(target);
  };
  forEachNode(source, (node) => {
    if (ts.isIdentifier(node)) mentions.set(node.text, (mentions.get(node.text) ?? 0) + 1);
    else if (ts.isImportDeclaration(node)) {
      const bindings = node.importClause?.namedBindings;
      const names = bindings && (ts.isNamedImports(bindings) ? bindings.elements.map(originalName) : [ALL]);
      for (const name of names ?? []) uses.push({ file: targetOf(node.moduleSpecifier), name });
    } else if (ts.isExportDeclaration(node) && node.moduleSpecifier) {
      const [file, clause] = [targetOf(node.moduleSpecifier), node.exportClause];
      if (!clause || ts.isNamespaceExport(clause)) forwards.push({ file, name: ALL, as: clause?.name.text ?? ALL });
      else forwards.push(...clause.elements.map((each) => ({ file, name: originalName(each), as: each.name.text })));
    } else if (ts.isStringLiteralLike(node) && isLoadedWhole(node.parent))
      uses.push({ file: targetOf(node), name: ALL });
  });
  const idle = source.statements
    .flatMap(exportedNames)
    .filter(({ text }) => mentions.get(text) === 1)
    .map((name) => ({ name: name.text, spot: spotAt(name, `\`${name.text}\` is exported, but nothing uses it.`) }));
  return { uses, forwards, idle };
}

const originalName = ({ propertyName, name }: ts.ImportSpecifier | ts.ExportSpecifier): string =>
  (propertyName ?? name).text;

function isLoadedWhole(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return ts.isExternalModuleReference(node) || ts.isImportTypeNode(node.parent ?? node);
  return ["import", "require"].includes(node.expression.getText());
}

/** Default exports are left out, as they are how tools load a file by its path. So is what a tag calls public. */
function exportedNames(statement: ts.Statement): ts.Identifier[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((node) => {
    const declaration = node as ts.Declaration;
    const name = ts.getNameOfDeclaration(declaration);
    const isNamed =
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.ExportDefault) === ts.ModifierFlags.Export;
    return isNamed && name && ts.isIdentifier(name) && !ts.getJSDocPublicTag(node) ? name : [];
  });
}

export function unusedExports(modules: Map<string, Module>, isEntryPoint: (file: string) => boolean): Spot[] {
  const used = new Set<string>();
  const keyOf = ({ file = "", name }: Use): string => `${file}\0${name}`;
  const pending = [...modules].flatMap(([file, { uses }]) =>
    isEntryPoint(file) ? [...uses, { file, name: ALL }] : uses,
  );
  for (let use = pending.pop(); use; use = pending.pop()) {
    if (used.has(keyOf(use))) continue;
    used.add(keyOf(use));
    for (const { file, name, as } of modules.get(use.file ?? "")?.forwards ?? []) {
      if (as === ALL) pending.push({ file, name: use.name });
      else if (use.name === ALL || use.name === as) pending.push({ file, name });
    }
  }
  const isUsed = (file: string, name: string): boolean =>
    [
      { file, name },
      { file, name: ALL },
      { file: undefined, name },
    ].some((use) => used.has(keyOf(use)));
  return [...modules].flatMap(([file, { idle }]) =>
    idle.filter(({ name }) => !isUsed(file, name)).map(({ spot }) => spot),
  );
}
