import { surplus } from "../../core/surplus.ts";
import { squeeze } from "../dialects/rewrites.ts";
import { keyOf } from "../syntax/shape.ts";
import { withAttachments } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { ask, deny, type Objection } from "./objection.ts";
import type { Place } from "./place.ts";

/** A switch is known by how it starts. */
const LONGEST_HEAD = 200;

/** Objects to a new mark on what holds locked code that keeps it from running: a skipped test, job or file. */
export function judgeSwitches(before: Place, after: Place): Objection | undefined {
  const { switches } = after.node.dialect;
  if (!switches) return undefined;
  const matching = (marks: Node[], pattern: RegExp): Node[] =>
    marks.filter(({ text }) => pattern.test(squeeze(text.slice(0, LONGEST_HEAD))));
  const marks = marksAround(after);
  const [off, conditional] = [matching(marks, switches.off), matching(marks, switches.conditional)];
  if (off.length + conditional.length === 0) return undefined;
  const old = marksAround(before);
  if (off.length > matching(old, switches.off).length) return deny("switches off what holds the locked code");
  const isNew = surplus(conditional, matching(old, switches.conditional), (mark) => keyOf([mark])).length > 0;
  return isNew ? ask("changes when what holds the locked code runs") : undefined;
}

function marksAround({ node, nodes }: Place): Node[] {
  const lineage = node.lineage();
  const kinds = node.dialect.switches?.kinds?.split(" ") ?? [];
  const marks = lineage.slice(1).flatMap((outer) => {
    // An attribute is a child of what it marks, a child of its modifiers, or in Rust a sibling.
    const inside = outer.is("list")
      ? []
      : outer.children.flatMap((one) => (one.kind === "modifiers" ? one.children : one));
    const attributes = [...inside, ...withAttachments(outer)].filter((one) => one.is("attribute"));
    return [...attributes, ...outer.all.filter(({ kind }) => kinds.includes(kind))];
  });
  return [...new Set(marks)].filter((mark) => !lineage.includes(mark) && !nodes.includes(mark));
}
