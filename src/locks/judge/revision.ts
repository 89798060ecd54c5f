import { isNotebook } from "../../syntax/languages.ts";
import type { Revision } from "../lock.ts";
import { mayHoldLock } from "../marker.ts";
import { read } from "../syntax/read.ts";
import type { Reading, Site } from "../syntax/site.ts";
import type { Node } from "../syntax/tree.ts";
import { addsErrors, errorsIn, linesOf, tailOf, textFinder } from "./broken.ts";
import { nearestToChange, onlyChangedBody } from "./extent.ts";
import { judgeFor, type Match, pair } from "./match.ts";
import { deny } from "./objection.ts";

/** What one file's change did to its own locks. */
export interface Outcome {
  before: Reading | undefined;
  after: Reading | undefined;
  matches: Map<Site, Match>;
  /** Old locks that are not intact in the new version, and new locks that match no old one. */
  missing: Site[];
  arrivals: Set<Site>;
  unparsed: boolean;
}

export function judgeRevision(revision: Revision): Outcome {
  const { file } = revision;
  const before =
    revision.before !== undefined && mayHoldLock(file, revision.before) ? read(file, revision.before) : undefined;
  // A file that was too large to parse has locks that go by its lines, and they must be compared as such.
  const asText = before !== undefined && !before.root && before.sites.length > 0;
  const after = revision.after === undefined ? undefined : read(file, revision.after, asText);
  const old = before?.sites ?? [];
  const arrivals = new Set(after?.sites);
  if (!before?.root || !after || old.length === 0) {
    const matches = pair(old, arrivals, () => undefined);
    return { before, after, matches, arrivals, missing: old.filter((site) => !matches.has(site)), unparsed: false };
  }

  const isBadJson = isNotebook(file) && after.code === "" && !!revision.after?.trim();
  const unparsed = isBadJson || (after.root !== undefined && addsErrors(before.root, after.root));
  const judge = judgeFor("stayed");
  // A file that the grammar never read cleanly gets new errors from sound code, so there only the lock's item counts.
  const hasGaps = unparsed && errorsIn([before.root]) > 0;
  const isSound = (site: Site, nodes: Node[]): boolean =>
    !unparsed || (hasGaps && errorsIn(itemOf(nodes)) <= errorsIn(itemOf(site.nodes)));
  const changed = after.root && !unparsed && old.length > 1 ? onlyChangedBody(before.root, after.root) : undefined;
  const near = nearestToChange(before, after);
  const matches = pair(old, arrivals, (site, nodes) => {
    if (changed && isSamePlaceOutside(changed, site.nodes, nodes)) return undefined;
    if (isSound(site, nodes)) return near.has(site) ? judge(site, nodes) : undefined;
    return site.body || site.dangling || tailOf(site.nodes) === tailOf(nodes)
      ? undefined
      : deny("alters the locked code");
  });

  let missing = old.filter((site) => !matches.has(site));
  if (missing.length > 0 && (unparsed || !after.root)) {
    const holds = textFinder(isBadJson ? { code: revision.after ?? "" } : after);
    const stored = ({ span }: Site): string =>
      (revision.before ?? "")
        .split("\n")
        .slice(before.lineAt(span.start) - 1, before.lineAt(span.end - 1))
        .join("\n");
    // Locks that were matched take their places first, so that an intact twin cannot stand in for a changed one.
    for (const site of matches.keys()) holds(linesOf(site, before));
    missing = missing.filter((site) => !holds(isBadJson ? stored(site) : linesOf(site, before)));
  }
  return { before, after, matches, missing, arrivals, unparsed };
}

function itemOf(nodes: Node[]): Node[] {
  return nodes[0]?.lineage().slice(-2, -1) ?? [];
}

function isSamePlaceOutside(changed: Node, [old]: Node[], [now]: Node[]): boolean {
  if (!old || !now) return false;
  const fromEnd = (node: Node): number => node.source.text.length - node.start;
  return old.end <= changed.start ? old.start === now.start : old.start >= changed.end && fromEnd(old) === fromEnd(now);
}
