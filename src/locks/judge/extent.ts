import { definitionIn } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";

/**
 * The one top-level definition of `before` inside whose body the whole change lies, if there is one. Such a change
 * can do nothing to the surroundings of a lock in any other item.
 */
export function onlyChangedBody(before: Node, after: Node): Node | undefined {
  const [old, now] = [before.source.text, after.source.text];
  const head = sharedLength(Math.min(old.length, now.length), (length) => old.startsWith(now.slice(0, length)));
  const tail = sharedLength(Math.min(old.length, now.length) - head, (length) =>
    old.endsWith(now.slice(now.length - length)),
  );
  const [item, counterpart] = [before, after].map((root) => {
    const top = root.all.findLast(({ start }) => start <= head);
    const body = top && definitionIn(top)?.field("body");
    return body && body.start < head && root.source.text.length - tail < body.end ? top : undefined;
  });
  const endsAlike = item && counterpart && old.length - item.end === now.length - counterpart.end;
  return endsAlike && item.start === counterpart.start ? item : undefined;
}

function sharedLength(most: number, isShared: (length: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (isShared(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
