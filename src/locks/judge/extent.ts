import { LOCK_LIMIT } from "../../core/limits.ts";
import type { Reading, Site } from "../syntax/site.ts";
import { definitionIn } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";

/**
 * The one top-level definition of `before` inside whose body the whole change lies, if there is one. Such a change
 * can do nothing to the surroundings of a lock in any other item.
 */
export function onlyChangedBody(before: Node, after: Node): Node | undefined {
  const [old, now] = [before.source.text, after.source.text];
  const { head, tail } = sharedEnds(old, now);
  const [item, counterpart] = [before, after].map((root) => {
    const top = root.all.findLast(({ start }) => start <= head);
    const body = top && definitionIn(top)?.field("body");
    return body && body.start < head && root.source.text.length - tail < body.end ? top : undefined;
  });
  const endsAlike = item && counterpart && old.length - item.end === now.length - counterpart.end;
  return endsAlike && item.start === counterpart.start ? item : undefined;
}

/** As many of the locks as may have their surroundings judged, nearest to the start or end of the change first. */
export function nearestToChange({ code: old, sites }: Reading, { code: now }: Reading): Set<Site> {
  if (sites.length <= LOCK_LIMIT) return new Set(sites);
  const { head, tail } = sharedEnds(old, now);
  const distance = ({ span }: Site): number =>
    Math.min(Math.abs(span.start - head), Math.abs(span.start - (old.length - tail)));
  return new Set(sites.toSorted((a, b) => distance(a) - distance(b)).slice(0, LOCK_LIMIT));
}

function sharedEnds(old: string, now: string): { head: number; tail: number } {
  const most = Math.min(old.length, now.length);
  const head = sharedLength(most, (length) => old.startsWith(now.slice(0, length)));
  return { head, tail: sharedLength(most - head, (length) => old.endsWith(now.slice(now.length - length))) };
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
