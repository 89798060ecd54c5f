import { spell } from "../syntax/shape.ts";
import { once } from "../syntax/site.ts";
import { definitionIn, isBareList, isControl, walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { controlsOf } from "./controls.ts";
import { importedBy } from "./imports.ts";
import { namesInPattern, routeTo, targetsOf, writtenBy } from "./patterns.ts";
import { bare } from "./records.ts";
import { ownName, parametersOf } from "./scopes.ts";
import type { Value } from "./values.ts";

/** Something that gives a name its meaning. A member of the class around it is named with a dot first. */
export interface Binding {
  name: string;
  kind: "import" | "definition" | "value";
  /** It is made inside a function. */
  isLocal: boolean;
  /** It is a field that a constructor sets. */
  isField?: boolean;
  /** Where an import or a parameter comes from. */
  origin?: string;
  value?: () => Value;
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
  const bind = (name: string, kind: Binding["kind"], more?: Pick<Binding, "origin" | "value">): void => {
    if (isMember) bindings.push({ name: `.${name}`, kind, isLocal, ...more });
    if (!isMember || bareMembers) bindings.push({ name, kind, isLocal, ...more });
  };
  walk(statement, (node) => {
    if (node.is("import")) for (const [name, origin] of importedBy(node)) bind(name, "import", { origin });
    else if (node.is("function", "class", "type")) {
      const name = isDefinedBeside(node, statement) ? ownName(node)?.text : undefined;
      if (name) bind(node.field("receiver") ? `.${name}` : name, "definition");
    } else if (assigns?.[node.kind] !== undefined || (declares?.[node.kind] && !isNested(node, statement))) {
      const isReassigned = isLocal && assigns?.[node.kind] !== undefined;
      const isDefinition =
        !isReassigned && !isControl(node) && definitionIn(bare(node.field("value") ?? node)) !== undefined;
      for (const target of targetsOf(node)) {
        if (isDefinition) bind(spell(target), "definition");
        else bind(spell(target), "value", { value: once(() => assignedTo(target, node, statement)) });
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

/** The value that a declaration or an assignment gives to one of the names in it. */
export function assignedTo(target: Node, node: Node, statement: Node): Value {
  const written = writtenBy(node);
  const type = node.field("type");
  // Adding a type, or another name to a destructuring, changes nothing.
  const isFrame = (child: Node): boolean =>
    written.includes(child) ||
    child === type ||
    isBareList(child) ||
    /^(let|const|static|readonly|mutable_specifier|:?=|[!:;,]|\w*modifier)$/.test(child.kind);
  const nodes = node.children.filter((child) => !isFrame(child));
  return { at: node, nodes, ...routeTo(target, node), controls: controlsOf(node, statement) };
}

export function parametersIn(scope: Node): Binding[] {
  const list = parametersOf(scope);
  const parameters = [
    ...(scope.field("receiver")?.namedChildren ?? []),
    ...(list?.is("name") ? [list] : (list?.namedChildren ?? [])),
  ];
  return parameters.flatMap((parameter) =>
    namesInPattern(parameter).map((target): Binding => {
      const value = once(() => ({ at: parameter, nodes: [], ...routeTo(target, parameter.parent), controls: [] }));
      return { name: spell(target), kind: "value", isLocal: true, origin: "parameter", value };
    }),
  );
}
