import { LOCK_LIMIT } from "../core/limits.ts";
import { foldUnchanged } from "../syntax/fold.ts";
import { judgeFor, type Match, pair } from "./judge/match.ts";
import { explain } from "./judge/missing.ts";
import { judgeRevision, type Outcome } from "./judge/revision.ts";
import type { Breach, Comparison, Lock, Revision } from "./lock.ts";
import { mayHoldLock } from "./marker.ts";
import { keyOf } from "./syntax/shape.ts";
import { locksOf, type Reading, type Site } from "./syntax/site.ts";

/** Judges all the files of one change together, so that locked code may leave one of them and arrive in another. */
export function compareLocks(revisions: Revision[]): Comparison {
  // Most changes are harmless, which the code near them is enough to show. A report needs the locks' true IDs.
  const near = revisions.map(folded);
  const quick = compareWhole(near);
  const isQuiet = Object.values(quick).every(({ length }) => length === 0);
  return isQuiet || near.every(({ before }, at) => before === revisions[at]?.before) ? quick : compareWhole(revisions);
}

function folded(revision: Revision, _at: number, all: Revision[]): Revision {
  const { file, before, after } = revision;
  // Code that moves between files has to be compared in full.
  if (all.length > 1 || before === undefined || after === undefined) return revision;
  // A body that sets fields stays too: a constant may reach a lock through it.
  return { file, ...foldUnchanged(file, { before, after }, /lock|@prompt|(?:self|this)\.\w+(?::[^=\n]{1,80})? = /i) };
}

function compareWhole(revisions: Revision[]): Comparison {
  const changed = revisions.filter(({ before, after }) => before !== after);
  const holds = (file: string, text: string | undefined): boolean => text !== undefined && mayHoldLock(file, text);
  const comparison: Comparison = { breaches: [], regenerated: [], unparsed: [] };
  if (!changed.some(({ file, before }) => holds(file, before))) return comparison;

  const outcomes = changed
    .filter(({ file, before, after }) => holds(file, before) || holds(file, after))
    .map(judgeRevision);
  const lockAt = lockFinder();
  for (const outcome of outcomes) {
    const { before, after } = outcome;
    if (!before) continue;
    if (outcome.unparsed) comparison.unparsed.push(before.file);
    for (const site of before.sites) {
      const { objection, home, match } = fateOf(site, before, outcome, outcomes);
      if (objection) comparison.breaches.push({ lock: lockAt(before, site), ...objection });
      const isJudged = match && !(outcome.unparsed && home === after);
      if (home && isJudged && !objection && isRegenerated(site, match.site))
        comparison.regenerated.push(lockAt(home, match.site));
    }
  }
  return comparison;
}

interface Fate {
  objection?: Omit<Breach, "lock"> | undefined;
  /** The file in which the lock is now. */
  home?: Reading | undefined;
  match?: Match;
}

function fateOf(site: Site, before: Reading, outcome: Outcome, outcomes: Outcome[]): Fate {
  const found = (match: Match, home: Reading | undefined): Fate => ({
    match,
    home,
    objection: match.objection && { ...match.objection, vanished: false },
  });
  const match = outcome.matches.get(site);
  if (match) return found(match, outcome.after);
  if (!outcome.missing.includes(site)) return {};

  // Telling what became of a lock takes a pass over the file.
  if (outcome.after && outcome.missing.length > LOCK_LIMIT)
    return { objection: { decision: "deny", what: "alters or removes the locked code", vanished: false } };

  const { what, vanished } = explain(site, before, outcome.after, [...outcome.arrivals]);
  const others = vanished ? outcomes.filter((other) => other !== outcome) : [];
  const arrivals = new Set(others.flatMap((other) => [...other.arrivals]));
  const moved = pair([site], arrivals, judgeFor(outcome.after ? "moved" : "renamed")).get(site);
  // One arrival excuses one departure.
  const destination = moved && others.find((other) => other.arrivals.delete(moved.site));
  return moved ? found(moved, destination?.after) : { objection: { decision: "deny", what, vanished } };
}

function isRegenerated({ body: old }: Site, { body: now }: Site): boolean {
  return old !== undefined && now !== undefined && old.text !== now.text && keyOf([old]) !== keyOf([now]);
}

/** IDs take every token of every lock, so they are worked out only for a file with something to report. */
function lockFinder(): (reading: Reading, site: Site) => Lock {
  const known = new Map<Reading, Map<Site, Lock>>();
  return (reading, site) => {
    const locks = known.get(reading) ?? locksOf(reading);
    known.set(reading, locks);
    return locks.get(site) as Lock;
  };
}
