import { keyOf } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import type { Binding } from "./bindings.ts";
import { type Control, shapeOfControl } from "./controls.ts";
import { type Part, partsAt, type Step } from "./records.ts";

/** What a name is given. */
export interface Value {
  /** The declaration, assignment or parameter. */
  at: Node;
  /** What is written, and by which operator. */
  nodes: Node[];
  /** The part of it that a destructuring takes. */
  steps: Step[];
  defaults: Node[];
  controls: Control[];
}

/** The body of a function is no part of a value, and nor is a type. */
export function isBesideValue(node: Node): boolean {
  return node.is("function") || (node.parent?.is("cast") === true && node !== node.parent.children[0]);
}

/** The parts of a value that matter to code that reads it along `path`. */
export function partsOf({ nodes, steps, defaults }: Value, path: Step[]): Part[] {
  // After an operator or in a loop, the name does not stand for the value as it is written.
  const inside = nodes.length === 1 ? [...steps, ...path] : [];
  return [...nodes.flatMap((node) => partsAt(node, inside)), ...defaults.flatMap((node) => partsAt(node, path))];
}

/** Equal for two bindings that mean the same to code that reads them along `paths`. */
export function meaningOf({ name, kind, origin, value }: Binding, paths: Step[][]): string {
  const given = value?.();
  if (!given) return `${name} ${kind} ${origin}`;
  const keyOfPart = ({ node, rest }: Part): string => keyOf([node], isBesideValue) + rest.length;
  const parts = paths.map((path) => partsOf(given, path).map(keyOfPart));
  return JSON.stringify([name, origin, given.steps.map(({ key }) => key), parts, given.controls.map(shapeOfControl)]);
}
