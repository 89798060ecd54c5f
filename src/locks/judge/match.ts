import { keyOf, wordsOf } from "../syntax/shape.ts";
import { reasonKey, type Site } from "../syntax/site.ts";
import { withAttachments } from "../syntax/structure.ts";
import { isTrailing } from "../syntax/target.ts";
import type { Node } from "../syntax/tree.ts";
import { nameOf, scopesOf } from "./enclosure.ts";
import type { Journey } from "./names.ts";
import { ask, type Objection } from "./objection.ts";
import { judgeSurroundings } from "./surroundings.ts";

export interface Match {
  site: Site;
  objection: Objection | undefined;
}

type Judge = (old: Site, nodes: Node[]) => Objection | undefined;

export function judgeFor(journey: Journey): Judge {
  return (old, nodes) => {
    try {
      return judgeSurroundings(old, journey, nodes);
    } catch (error) {
      if (error instanceof RangeError) return ask("touches code that is nested too deeply to be judged");
      throw error;
    }
  };
}

/**
 * Pairs each old lock with a new one that has its reason and its code, and takes that one out of `free`.
 * Twins are paired where they stand first, so that a change to one is not blamed on the other.
 */
export function pair(old: Site[], free: Set<Site>, judge: Judge): Map<Site, Match> {
  const byReason = new Map<string, Set<Site>>();
  for (const site of free) byReason.set(reasonKey(site), (byReason.get(reasonKey(site)) ?? new Set()).add(site));
  const matches = new Map<Site, Match>();
  for (const round of ["in place", "unopposed", "any"]) {
    for (const site of old) {
      const candidates = matches.has(site) ? undefined : byReason.get(reasonKey(site));
      for (const candidate of candidates ?? []) {
        if (round === "in place" && scopeOf(site) !== scopeOf(candidate)) continue;
        const nodes = sameCode(site, candidate);
        if (!nodes) continue;
        const objection = judge(site, nodes);
        if (objection && round !== "any") continue;
        matches.set(site, { site: candidate, objection });
        candidates?.delete(candidate);
        free.delete(candidate);
        break;
      }
    }
  }
  return matches;
}

function scopeOf({ nodes: [node] }: Site): string {
  return node ? scopesOf(node).map(nameOf).join() : "";
}

/** The nodes at `now` that are the code locked at `old`, if it is unchanged. */
export function sameCode(old: Site, now: Site): Node[] | undefined {
  // Code may be written below a lock that had none.
  if (old.dangling) return now.nodes;
  const isSame =
    (old.nodes.length > 0 && textOf(old) === textOf(now)) ||
    JSON.stringify(old.shape()) === JSON.stringify(now.shape());
  return isSame ? now.nodes : rewrapped(old, now);
}

function textOf({ nodes }: Site): string {
  return nodes.map(({ column, text }) => `${column} ${text}`).join("\n");
}

/**
 * A formatter that breaks a line can leave the comment at its end on an inner statement: `if (a) { // lock: …`.
 * The code is the same, and the comment has as many words before it as it had.
 */
function rewrapped(old: Site, now: Site): Node[] | undefined {
  const [first] = old.nodes;
  if (!first || !isTrailing(first.source.text, old.note)) return undefined;
  const wordsBefore = ({ note }: Site, { source, start }: Node): number =>
    wordsOf(source.text.slice(start, note.start)).filter((word) => /\w/.test(word)).length;
  const key = JSON.stringify(old.shape());
  return now.nodes[0]
    ?.lineage()
    .filter(({ kind }) => kind === old.nodes.at(-1)?.kind)
    .map(withAttachments)
    .find((nodes) => nodes[0] && wordsBefore(now, nodes[0]) === wordsBefore(old, first) && keyOf(nodes) === key);
}
