import type { Nodes } from "mdast";
import { UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";
import { Flaw, lineOf, sourceOf, startOf } from "./markdown.ts";

export interface Step {
  /** By position: `2`, `2.1` below it, and `V1` under Validation. */
  id: string;
  text: string;
  done: boolean;
  line: number;
  /** Of the character between the brackets. */
  offset: number;
}

/** Wide enough to catch a mistyped box, but neither a link nor a citation such as `[1]`. */
const BOX = /^\[(\s*(?:[^\]\d\s]\s*)?)\](?![([:])/;

/** The checkboxes in `nodes`, each before those nested in it. Code and quotations hold none. */
export function stepsIn(nodes: Nodes[], text: string, prefix = ""): Step[] {
  let count = 0;
  const visit = (node: Nodes): Step[] => {
    if (node.type === "paragraph") refuseLooseBox(node, text);
    if (node.type !== "list" && node.type !== "listItem") return [];
    const [first] = node.children;
    const source = first?.type === "paragraph" || first?.type === "heading" ? sourceOf(first, text) : "";
    const [box, mark = ""] = BOX.exec(source) ?? [];
    if (!first || !box) return node.children.flatMap(visit);
    if (!/^[ xX]$/.test(mark)) throw new Flaw(lineOf(first), `"${box}" is not a checkbox. Write "[ ]" or "[x]".`);
    const id = `${prefix}${++count}`;
    const wording = source.slice(box.length).trim().replace(/\s+/g, " ");
    const step = { id, text: wording, done: mark !== " ", line: lineOf(first), offset: startOf(first) + 1 };
    return [step, ...stepsIn(node.children, text, `${id}.`)];
  };
  return nodes.flatMap(visit);
}

/** Without its plain space, a bullet is prose, and the step would be passed over. */
function refuseLooseBox(paragraph: Nodes, text: string): void {
  const lines = sourceOf(paragraph, text).split(/\r\n?|\n/);
  const at = lines.findIndex((line) => /^\s*(?:[-*+]\u00a0*|[–•]\s*)\[[ xX\u00a0]\]\s/.test(line));
  if (at >= 0)
    throw new Flaw(lineOf(paragraph) + at, 'this is not a list item. Start it with "- [ ]", with plain spaces.');
}

export const openPartsOf = ({ id }: Step, steps: Step[]): Step[] =>
  steps.filter((step) => !step.done && step.id.startsWith(`${id}.`));

/** The first open step that waits for no part of its own. */
export const nextStep = (steps: Step[]): Step | undefined =>
  steps.find((step) => !step.done && openPartsOf(step, steps).length === 0);

/** The "M1" of "M1: Parse the file". */
export const labelOf = (text: string): string | undefined =>
  /^[*_]*([a-z]+ ?\d+(?:\.\d+)*)[*_]*(?:[:.)]|\s|$)/i.exec(text)?.[1]?.toLowerCase();

/** The one step that an ID, a label or some of its words name. */
export function stepNamed(name: string, steps: Step[]): Step {
  const wanted = name.trim().replace(/\s+/g, " ").toLowerCase();
  const ways: ((step: Step) => boolean)[] = [
    ({ id }) => id.toLowerCase() === wanted,
    ({ text }) => text.toLowerCase() === wanted,
    ({ text }) => labelOf(text) === wanted,
    // A number or a label that names no step must not tick one that happens to mention it.
    ({ text }) => !/^[a-z]?[\d.]*$/.test(wanted) && text.toLowerCase().includes(wanted),
  ];
  const [step, ...others] = ways.map((way) => steps.filter(way)).find((found) => found.length > 0) ?? [];
  if (!step) throw new UserError(`There is no step "${oneLine(name)}". See vibelock exec-plan status.`);
  if (others.length === 0) return step;
  const ids = [step, ...others].map(({ id }) => id).join(", ");
  throw new UserError(`"${oneLine(name)}" fits the steps ${oneLine(ids)}. Give one of these numbers.`);
}
