import { keyOf, wordsOf } from "../syntax/shape.ts";
import type { Site } from "../syntax/site.ts";
import { withAttachments } from "../syntax/structure.ts";
import { isTrailing } from "../syntax/target.ts";
import type { Node } from "../syntax/tree.ts";

/** The nodes at `now` that are the code locked at `old`, if it is unchanged. */
export function sameCode(old: Site, now: Site): Node[] | undefined {
  // Code may be written below a lock that had none.
  if (old.dangling) return now.nodes;
  const isSame =
    (old.nodes.length > 0 && textOf(old) === textOf(now)) ||
    JSON.stringify(old.shape()) === JSON.stringify(now.shape());
  return isSame ? now.nodes : (rewrapped(old, now) ?? resorted(old, now));
}

function textOf({ nodes }: Site): string {
  return nodes.map(({ column, text }) => `${column} ${text}`).join("\n");
}

/**
 * A formatter that breaks or joins lines can leave the comment at the end of one on an inner or an outer statement,
 * as with `if (a) { // lock: …`. The code is the same, and the comment has as many words before it as it had.
 */
function rewrapped(old: Site, now: Site): Node[] | undefined {
  const [first, target] = [old.nodes[0], now.nodes.at(-1)];
  if (!first || !target || !isTrailing(first.source.text, old.note)) return undefined;
  const wordsBefore = ({ note }: Site, { source, start }: Node): number =>
    wordsOf(source.text.slice(start, note.start)).filter((word) => /\w/.test(word)).length;
  let lastWord = now.note.start - 1;
  while (lastWord > target.start && !/\w/.test(target.source.text.charAt(lastWord))) lastWord--;
  const key = JSON.stringify(old.shape());
  return target
    .at(lastWord)
    .lineage()
    .filter(({ kind }) => kind === old.nodes.at(-1)?.kind)
    .map(withAttachments)
    .find((nodes) => nodes[0] && wordsBefore(now, nodes[0]) === wordsBefore(old, first) && keyOf(nodes) === key);
}

/** gofmt and rustfmt sort a run of imports, and leave a comment above the first where it is. */
function resorted(old: Site, now: Site): Node[] | undefined {
  const [was, is] = [old.nodes.at(-1), now.nodes.at(-1)];
  if (!was?.is("sortable") || !is) return undefined;
  const twinBelow = (top: Node, wanted: Node): Node | undefined => {
    let node = top.sibling(1);
    while (node?.is("sortable", "attribute") && keyOf([node]) !== keyOf([wanted])) node = node.sibling(1);
    return node?.is("sortable") && !node.field("body") ? node : undefined;
  };
  const moved = twinBelow(was, is) && twinBelow(is, was);
  const nodes = moved && withAttachments(moved);
  return nodes && keyOf(nodes) === keyOf(old.nodes) ? nodes : undefined;
}
