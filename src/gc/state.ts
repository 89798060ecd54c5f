import path from "node:path";
import { isOlder, type Leftover, matching, TEMPORARY } from "./leftovers.ts";

const ANY = /^[^.]/;
const HASH = /^[0-9a-f]{16}$/;
const CACHE_DAYS = 30;

/**
 * All that may go from a project's state folder, and after how many days without a write. What is not named here
 * stays: grants (an expired one still backs a commit), proposals, the ledger with its copies, and anything unknown.
 */
const EXPIRING: [kind: Leftover["kind"], days: number, ...pattern: (string | RegExp)[]][] = [
  ["conversation", 1, "transient-v1", ANY],
  ["conversation", 1, "trees", HASH, "calls-v1", ANY],
  ["conversation", 7, "trees", HASH, "background-v1", HASH],
  ["conversation", CACHE_DAYS, "skills-named-v1"],
  ["conversation", 90, "turns.jsonl.old"],
  ["cache", CACHE_DAYS, /^(?:config|guards|compliance)$/, /^(?:[0-9a-f]{16}|architecture)\.json$/],
  ["cache", CACHE_DAYS, "blame-v1.json"],
  ["cache", CACHE_DAYS, "trees", HASH, /^scan(?:-all)?\.json$/],
  ["cache", CACHE_DAYS, "trees", HASH, "watcher-v1", "log.jsonl.old"],
  ["cache", CACHE_DAYS, "build-v1", /^said-/],
  ["cache", CACHE_DAYS, "evidence-v1", HASH, /^\d+-\w+\.json$/],
  ["temporary", 1, "build-v1", HASH, /^copy-\d+$/],
  ["temporary", 1, TEMPORARY],
  ["temporary", 1, /^(?:config|guards|compliance|grants|proposals)$/, TEMPORARY],
  ["temporary", 1, /^(?:trees|build-v1|evidence-v1)$/, HASH, TEMPORARY],
  ["temporary", 1, "trees", HASH, /^(?:calls|symbols|watcher)-v1$/, TEMPORARY],
];

export function leftoversIn(stateDir: string): Leftover[] {
  const expired = EXPIRING.flatMap(([kind, days, ...pattern]) =>
    matching(stateDir, pattern)
      .filter((file) => isOlder(file, days))
      .map((file) => ({ kind, path: file })),
  );
  return [...expired, ...unusedIndexes(stateDir), ...stoppedWatchers(stateDir)];
}

/** One that has not given up its claim may be running, however long it has been quiet. */
function stoppedWatchers(stateDir: string): Leftover[] {
  return matching(stateDir, ["trees", HASH, "watcher-v1"])
    .filter((folder) => isOlder(folder, CACHE_DAYS) && matching(folder, ["owner.json"]).length === 0)
    .flatMap((folder) => matching(folder, [/^(?:log\.jsonl|memory\.json|texts\.json)$/]))
    .map((file) => ({ kind: "cache", path: file }));
}

/** An index is read far more often than written, so it goes only when its working tree has had no conversation. */
function unusedIndexes(stateDir: string): Leftover[] {
  return matching(stateDir, ["trees", HASH, "symbols-v1"])
    .filter((index) => ["stamps.json", "../ledger.json"].every((name) => isOlder(path.join(index, name), CACHE_DAYS)))
    .map((index) => ({ kind: "cache", path: index }));
}
