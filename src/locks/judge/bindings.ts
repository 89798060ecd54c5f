import { keyOf, spell } from "../syntax/shape.ts";
import { definitionIn, isBareList, isControl, walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { controlsOf, shapeOfControl } from "./controls.ts";
import { importedBy } from "./imports.ts";
import { ownName, parametersOf } from "./scopes.ts";

/** Something that gives a name its meaning. A member of the class around it is named with a dot first. */
export interface Binding {
  name: string;
  kind: "import" | "definition" | "value";
  /** It is made inside a function. */
  isLocal: boolean;
  /** Equal for two bindings that mean the same. The body of a function is no part of it. */
  meaning(): string;
}

/** Definitions that share a name on purpose: accessors, overloads and dispatch cases. */
const VARIANT =
  /^(?:@(?:\w+\.)?(?:setter|getter|deleter|overload|register)\b|(?:(?:public|private|protected) )?(?:[gs]et|static) \w)/;

/** What a statement binds for the code beside it. */
export function bindingsIn(statement: Node): Binding[] {
  const bindings: Binding[] = [];
  const { assigns, bareMembers, declares } = statement.dialect;
  const isMember =
    statement.parent?.parent?.is("class") === true && !/mod|namespace/.test(statement.parent.parent.kind);
  const isLocal = statement.parent?.lineage().some((outer) => outer.is("function")) ?? false;
  const bind = (name: string, kind: Binding["kind"], meaning: () => string): void => {
    if (isMember) bindings.push({ name: `.${name}`, kind, isLocal, meaning });
    if (!isMember || bareMembers) bindings.push({ name, kind, isLocal, meaning });
  };
  walk(statement, (node) => {
    if (node.is("import")) for (const [name, origin] of importedBy(node)) bind(name, "import", () => origin);
    else if (node.is("function", "class", "type")) {
      const name = isDefinedBeside(node, statement) ? ownName(node)?.text : undefined;
      if (name) bind(node.field("receiver") ? `.${name}` : name, "definition", () => "");
    } else if (assigns?.[node.kind] !== undefined || (declares?.[node.kind] && !isNested(node, statement))) {
      const isReassigned = isLocal && assigns?.[node.kind] !== undefined;
      const isDefinition = !isReassigned && !isControl(node) && definitionIn(node) !== undefined;
      const meaning = () => JSON.stringify([assignedBy(node), controlsOf(node, statement).map(shapeOfControl)]);
      for (const name of targetsOf(node)) {
        if (isDefinition) bind(name, "definition", () => "");
        else bind(name, "value", meaning);
      }
    }
    return !node.is("import", "function", "class", "type", "string");
  });
  return bindings;
}

export function isVariant(statement: Node): boolean {
  return VARIANT.test(statement.text);
}

/** A declaration in a block of its own is not seen outside it. The preprocessor makes no blocks. */
function isNested(node: Node, statement: Node): boolean {
  const lineage = node.lineage();
  const isBlock = (outer: Node): boolean =>
    isControl(outer) || (isBareList(outer) && !outer.kind.endsWith("_spec_list"));
  return lineage
    .slice(0, lineage.indexOf(statement) + 1)
    .some((outer) => isBlock(outer) && !outer.kind.startsWith("preproc"));
}

function isDefinedBeside(node: Node, statement: Node): boolean {
  if (node.kind.endsWith("_expression") || (node.kind.endsWith("_specifier") && !node.field("body"))) return false;
  const hasBlockScope = node.dialect.declares !== undefined && !node.dialect.indented;
  return node === statement || (node.parent?.kind !== "object" && !(hasBlockScope && isNested(node, statement)));
}

/** The nodes that a declaration or an assignment writes to. */
export function writtenBy(node: Node): Node[] {
  const field = node.dialect.assigns?.[node.kind] ?? node.dialect.declares?.[node.kind];
  if (!field) return field === "" ? node.namedChildren : [];
  const first = node.field(field);
  // Go's `var a, b int` repeats the field.
  const written = first ? [first] : [];
  for (let comma = first?.sibling(1); comma?.kind === "," && node.kind.endsWith("_spec"); comma = comma.sibling(2)) {
    written.push(comma.sibling(1) ?? comma);
  }
  return written;
}

export function targetsOf(node: Node): string[] {
  return writtenBy(node).flatMap(namesInPattern);
}

/** Types, default values and the constructors of patterns bind nothing. */
function namesInPattern(pattern: Node): string[] {
  if (pattern.is("name", "access") || /^(property|private_property|field)_identifier$/.test(pattern.kind))
    return [spell(pattern)];
  if (pattern.kind === "call") return [spell(pattern)];
  const skipped = [pattern.field("type"), pattern.field("key"), defaultOf(pattern)];
  return pattern.namedChildren.filter((child) => !skipped.includes(child)).flatMap(namesInPattern);
}

function defaultOf(node: Node): Node | undefined {
  return node.children.find(({ kind }) => kind === "=")?.sibling(1);
}

/** What is written, and by which operator. Adding a type, or another name to a destructuring, changes neither. */
function assignedBy(node: Node): string {
  const written = writtenBy(node);
  const type = node.field("type");
  const isFrame = (child: Node): boolean =>
    written.includes(child) ||
    child === type ||
    isBareList(child) ||
    /^(let|mutable_specifier|:?=|[:;,]|\w*modifier)$/.test(child.kind);
  const value = node.children.filter((child) => !isFrame(child));
  return keyOf(value, (inner) => inner.is("function"));
}

export function parametersIn(scope: Node): Binding[] {
  const list = parametersOf(scope);
  const parameters = [
    ...(scope.field("receiver")?.namedChildren ?? []),
    ...(list?.is("name") ? [list] : (list?.namedChildren ?? [])),
  ];
  return parameters.flatMap((parameter) =>
    namesInPattern(parameter).map((name): Binding => {
      const meaning = (): string => {
        let fallback = defaultOf(parameter);
        walk(parameter, (node) => {
          if (node.children[0]?.text === name) fallback = defaultOf(node) ?? fallback;
          return true;
        });
        return `parameter ${keyOf(fallback ? [fallback] : [])}`;
      };
      return { name, kind: "value", isLocal: true, meaning };
    }),
  );
}
