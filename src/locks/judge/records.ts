import type { Node } from "../syntax/tree.ts";

/** One step into a value: `.max` or `["max"]`. */
export interface Step {
  key: string;
  isMember: boolean;
  /** It is a position or a computed key, which picks no entry for certain. */
  isOpaque?: boolean;
}

/** A part of a literal, and the steps that are still to be taken into it. */
export interface Part {
  node: Node;
  rest: Step[];
}

const QUOTED = /^(["'])[\w .:/-]*\1$/;
const SHELLS = /^(expression_list|literal_element|computed_property_name)$/;

/** A value without the parentheses, types and freezing round it. */
export function bare(node: Node): Node {
  const [first, second] = node.namedChildren;
  if (node.is("cast") || ((node.is("parentheses") || SHELLS.test(node.kind)) && !second))
    return first ? bare(first) : node;
  const frozen = node.is("call") && first?.text === "Object.freeze" ? second?.namedChildren[0] : undefined;
  return frozen ? bare(frozen) : node;
}

/** The step that a key stands for, if it is fixed. A plain name is a variable unless `isLabel`. */
export function stepOf(key: Node, isLabel: boolean): Step | undefined {
  const { text, kind } = bare(key);
  if (QUOTED.test(text)) return { key: text.slice(1, -1), isMember: false };
  const isFixed = /property_identifier|field_(identifier|designator)|symbol/.test(kind);
  const isName = isLabel && kind === "identifier" && key.kind !== "computed_property_name";
  return isFixed || isName ? { key: text.replace(/^[.:]/, ""), isMember: true } : undefined;
}

/** The key of an element of a record. A spread and a computed key have none. */
export function keyOfEntry(entry: Node, isLabel = false): string | undefined {
  if (entry.kind.startsWith("shorthand_")) return entry.text;
  const key = entry.is("entry") ? entry.namedChildren[0] : undefined;
  return key && stepOf(key, isLabel)?.key;
}

/** The parts of `value` that can decide what lies at `path`. Only a literal can be narrowed. */
export function partsAt(value: Node, path: Step[]): Part[] {
  const node = bare(value);
  const [step, ...rest] = path;
  const record = /^(composite_literal|struct_expression)$/.test(node.kind) ? node.field("body") : node;
  if (!step || step.isOpaque || !record?.is("record")) return [{ node, rest: path }];
  return record.namedChildren.flatMap((entry): Part[] => {
    const key = keyOfEntry(entry, step.isMember);
    const inner = entry.namedChildren.at(-1) ?? entry;
    if (entry.is("spread")) return partsAt(inner, path);
    if (key === undefined) return [{ node: entry, rest: [] }];
    if (key !== step.key) return [];
    // A getter may read any of the other entries.
    return entry.is("function") ? [{ node, rest: [] }] : partsAt(inner, rest);
  });
}

/** The fixed steps that code takes from a name, and the expression in which they end. */
export function pathFrom(name: Node): { steps: Step[]; end: Node } {
  const steps: Step[] = [];
  let end = name;
  for (let outer = end.parent; outer?.is("access") && outer.namedChildren[0] === end; outer = end.parent) {
    const key = outer.namedChildren.at(-1);
    const call = outer.parent?.is("call") && outer.parent.start === outer.start ? outer.parent : undefined;
    // A method may read all of its object, but for `get("max")`.
    const wanted = call ? (key?.text === "get" ? call.namedChildren.at(-1)?.namedChildren[0] : undefined) : key;
    const step = wanted && stepOf(wanted, !call && !outer.text.endsWith("]"));
    if (step) steps.push(step);
    if (!step || call) break;
    end = outer;
  }
  return { steps, end };
}
