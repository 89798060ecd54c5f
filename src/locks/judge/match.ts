import { reasonKey, type Site } from "../syntax/site.ts";
import { isTrailing } from "../syntax/target.ts";
import type { Node } from "../syntax/tree.ts";
import type { Journey } from "./names.ts";
import { ask, type Objection } from "./objection.ts";
import { sameCode } from "./same-code.ts";
import { nameOf, scopesOf } from "./scopes.ts";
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
      const isPending = round === "any" && !matches.has(site);
      for (const candidate of [...(candidates ?? []), ...(isPending ? lengthened(site, free) : [])]) {
        if (round === "in place" && scopeOf(site) !== scopeOf(candidate)) continue;
        const nodes = sameCode(site, candidate);
        if (!nodes) continue;
        const objection = judge(site, nodes);
        if (objection && round !== "any") continue;
        matches.set(site, { site: candidate, objection });
        byReason.get(reasonKey(candidate))?.delete(candidate);
        free.delete(candidate);
        break;
      }
    }
  }
  return matches;
}

/** When a formatter gives a trailing lock a line of its own, the comments below it become part of its reason. */
function lengthened(old: Site, free: Set<Site>): Site[] {
  const text = old.nodes[0]?.source.text;
  if (text === undefined || !isTrailing(text, old.note)) return [];
  const comment = text.slice(old.note.start, old.note.end);
  return [...free].filter(({ nodes, note }) => nodes[0]?.source.text.startsWith(`${comment}\n`, note.start));
}

function scopeOf({ nodes: [node] }: Site): string {
  return node ? scopesOf(node).map(nameOf).join() : "";
}
