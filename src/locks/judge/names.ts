import { definitionIn } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { type Binding, bindingsIn, isVariant, parametersIn } from "./bindings.ts";
import { controlsOf } from "./controls.ts";
import { ask, deny, gravest, type Objection, surplus } from "./objection.ts";
import { changes, type Place } from "./place.ts";
import { readsOf } from "./reads.ts";

/** How the locked code came to be in another file, if it did. */
export type Journey = "stayed" | "moved" | "renamed";

/** Objects if a name that locked code reads no longer means what it did. */
export function judgeNames(
  before: Place,
  after: Place,
  body: Node | undefined,
  journey: Journey,
): Objection | undefined {
  const statements = changes(visibleFrom(before), visibleFrom(after));
  const [old, now] = [bindings(before, statements.gone), bindings(after, statements.added)];
  if (old.length + now.length === 0) return undefined;
  const tested = controlsOf(before.node, before.owner).flatMap(({ header }) => header);
  const reads = new Set([...readsOf(before.nodes, body), ...readsOf(tested)]);
  const names = new Set([...old, ...now].map(({ name }) => name).filter((name) => name !== "_" && reads.has(name)));

  return gravest(
    [...names].map((name) => {
      const named = (all: Binding[]): Binding[] => all.filter((binding) => binding.name === name);
      const key = ({ kind, meaning }: Binding): string => `${kind} ${meaning()}`;
      const [gone, added] = [surplus(named(old), named(now), key), surplus(named(now), named(old), key)];
      if (gone.length + added.length === 0) return undefined;
      const isBound = (place: Place): boolean => {
        const mentions = visibleFrom(place).filter(({ text }) => text.includes(name.split(/[.[]/).find(Boolean) ?? ""));
        return named(bindings(place, mentions)).length > 0;
      };
      const change = { name, gone, added, wasBound: isBound(before), isBound: isBound(after) };
      return journey === "stayed" ? judgeChange(change, before) : judgeMove(change, journey);
    }),
  );
}

interface Change {
  name: string;
  gone: Binding[];
  added: Binding[];
  wasBound: boolean;
  isBound: boolean;
}

function judgeChange({ name, gone, added, wasBound, isBound }: Change, { node }: Place): Objection | undefined {
  const quoted = `\`${name.replace(/^\./, "")}\``;
  const lost = gone.find(({ kind }) => kind !== "value");
  // A duplicate or an overload may go while another stays.
  if (lost && (added.length > 0 || !isBound))
    return deny(`removes or replaces the ${lost.kind} of ${quoted}, which the locked code uses`);
  if (!isBound && !/.[.[]|->/.test(name)) return deny(`removes or renames ${quoted}, which the locked code uses`);
  if (added.some(({ kind }) => kind === "value") || gone.some(({ kind }) => kind === "value")) {
    // A field may be declared for a member that was already in use.
    return name.startsWith(".") && !wasBound
      ? undefined
      : ask(`changes the value of ${quoted}, which the locked code reads`);
  }
  if (added.length === 0 || node.dialect.overloads) return undefined;
  if (wasBound)
    return name.startsWith(".") && !node.dialect.selves
      ? undefined
      : deny(`shadows ${quoted}, which the locked code uses`);
  const isDefined = added.some(({ kind }) => kind === "definition") && !name.startsWith(".");
  return isDefined ? ask(`gives a new meaning to ${quoted}, which the locked code uses`) : undefined;
}

/** In another file, import paths differ, and what was defined beside the code may be imported. */
function judgeMove({ name, gone, added, isBound }: Change, journey: Journey): Objection | undefined {
  if (journey === "renamed" && !isBound && gone.some(({ kind }) => kind === "import")) {
    return deny(`removes the import of \`${name}\`, which the locked code uses`);
  }
  const isChanged = added.some(({ kind }) => kind === "value") && !gone.some(({ kind }) => kind === "import");
  return isChanged ? ask(`changes the value of \`${name}\`, which the locked code reads`) : undefined;
}

/** A function sees all that stands beside it. Among statements, only definitions reach back from below. */
function visibleFrom({ node, earlier, later, outer, owner }: Place): Node[] {
  const isDeferred = !owner && definitionIn(node) !== undefined;
  return [
    ...earlier,
    ...later.filter((one) => isDeferred || one.is("function", "class", "import") || isStatic(one)),
    ...outer,
  ];
}

/** Order says nothing at the top level of a compiled language. */
function isStatic({ dialect, parent }: Node): boolean {
  return parent?.kind === "source_file" || (dialect.overloads === true && parent?.parent?.is("class") === true);
}

function bindings({ node }: Place, statements: Node[]): Binding[] {
  const functions = node.lineage().filter((outer) => outer !== node && outer.is("function"));
  return [
    ...functions.flatMap(parametersIn),
    ...statements.filter((one) => !isVariant(one) || !one.dialect.indented).flatMap(bindingsIn),
  ];
}
