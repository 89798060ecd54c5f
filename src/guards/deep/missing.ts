import { ts } from "ts-morph";
import { oneLine } from "../../core/text.ts";
import type { Spot } from "../extension.ts";
import { forEachNode, moduleAt, type Unit } from "./programs.ts";

// The compiler's diagnostics, by code. It also gives them where types are merely not installed, so each is confirmed.
const NO_SUCH_EXPORT = [2305, 2459, 2460, 2614, 2724];
const NO_SUCH_MEMBER = [2339, 2551];
const UNRESOLVED = [2307, 2688, 2792, 2882, 7016];

export function missingNames(unit: Unit): Spot[] {
  const { program, sources, spotAt } = unit;
  const diagnostics = sources.map((source) => ({ source, all: program.getSemanticDiagnostics(source) }));
  const isComplete = ![...program.getOptionsDiagnostics(), ...diagnostics.flatMap(({ all }) => all)].some(({ code }) =>
    UNRESOLVED.includes(code),
  );
  return diagnostics.flatMap(({ source, all }) => {
    const suspects = all.filter(({ code }) => NO_SUCH_EXPORT.includes(code) || NO_SUCH_MEMBER.includes(code));
    const byStart = new Map(suspects.map((diagnostic) => [diagnostic.start, diagnostic]));
    const spots: Spot[] = [];
    if (byStart.size === 0) return spots;
    forEachNode(source, (node) => {
      const diagnostic = ts.isIdentifier(node) ? byStart.get(node.getStart()) : undefined;
      if (!diagnostic || !ts.isIdentifier(node)) return;
      const message = NO_SUCH_EXPORT.includes(diagnostic.code)
        ? noExport(unit, node)
        : noMember(unit, node, isComplete);
      if (message) spots.push(spotAt(node, message));
    });
    return spots;
  });
}

const isTyped = (node: ts.Node): boolean => /\.[cm]?tsx?$/.test(node.getSourceFile().fileName);

function noExport({ checker, isOwn }: Unit, name: ts.Identifier): string | undefined {
  const statement = ts.findAncestor(name, (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
  const specifier = statement?.moduleSpecifier;
  const target = specifier && moduleAt(checker, specifier);
  if (!target || !hasKnownExports(checker, target)) return undefined;
  // JavaScript runs whatever a dependency's types say.
  return isTyped(name) || isOwn(target) ? `${specifier.getText()} does not export \`${name.text}\`.` : undefined;
}

/** CommonJS, and an `export *` that leads nowhere, may export anything. */
function hasKnownExports(checker: ts.TypeChecker, source: ts.SourceFile, seen = new Set<ts.SourceFile>()): boolean {
  if (seen.has(source)) return true;
  seen.add(source);
  return (
    ts.isExternalModule(source) &&
    source.statements.filter(ts.isExportDeclaration).every(({ exportClause, moduleSpecifier }) => {
      if (exportClause || !moduleSpecifier) return true;
      const target = moduleAt(checker, moduleSpecifier);
      return target !== undefined && hasKnownExports(checker, target, seen);
    })
  );
}

function noMember({ checker, isOwn }: Unit, name: ts.Identifier, isComplete: boolean): string | undefined {
  if (!isTyped(name) || !ts.isPropertyAccessExpression(name.parent)) return undefined;
  const receiver = checker.getNonNullableType(checker.getTypeAtLocation(name.parent.expression));
  const type = checker.getApparentType(receiver);
  // A union has no symbol: its member may well exist on one side.
  const declarations = type.getSymbol()?.declarations ?? [];
  if (declarations.length === 0 || !declarations.every((node) => isResolved(checker, node))) return undefined;
  // The methods of an object literal may be mixed into another object, which `this` then is.
  if (name.parent.expression.getText() === "this" && declarations.some(ts.isObjectLiteralExpression)) return undefined;
  // A package that is not installed may add members to the types of others.
  if (!isComplete && !declarations.every((node) => isOwn(node.getSourceFile()))) return undefined;
  const owner = declarations.some(ts.isSourceFile) ? name.parent.expression.getText() : checker.typeToString(receiver);
  return `\`${oneLine(owner, 80)}\` has no member \`${name.text}\`.`;
}

/** Whether the compiler knows all that a declaration inherits. */
function isResolved(checker: ts.TypeChecker, node: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(node)) return true;
  seen.add(node);
  if (ts.isSourceFile(node)) return hasKnownExports(checker, node);
  if (!isTyped(node) || ts.isMappedTypeNode(node)) return false;
  const clauses = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : [];
  return clauses
    .flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types : []))
    .every((base) =>
      checker
        .getTypeAtLocation(base)
        .getSymbol()
        ?.declarations?.every((declaration) => isResolved(checker, declaration, seen)),
    );
}
