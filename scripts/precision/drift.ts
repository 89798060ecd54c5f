import { existsSync, readFileSync } from "node:fs";
import { lineAt, oneLine } from "../../src/core/text.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { changesOf, type Pair, TUNING_PAIRS, UNSEEN_PAIRS, upgrade } from "./changes.ts";
import { python, unpacked } from "./projects.ts";

// The share of drift findings between real releases that are true: tsx scripts/precision/drift.ts tuning|unseen
// Findings that have no label yet are printed.

const SETS: Record<string, Record<string, Pair>> = {
  tuning: {
    ...TUNING_PAIRS,
    eslint: ["eslint@9.28.0", "eslint@9.31.0"],
    "query-core": ["@tanstack/query-core@5.60.5", "@tanstack/query-core@5.83.0"],
    flask: upgrade(python("flask")),
    httpx: upgrade(python("httpx")),
  },
  unseen: UNSEEN_PAIRS,
};

const [set = "tuning"] = process.argv.slice(2);
const labelFile = new URL(`labels/drift-${set}.json`, import.meta.url);
const labels: Record<string, string> = existsSync(labelFile) ? JSON.parse(readFileSync(labelFile, "utf8")).labels : {};
const counts = { true: 0, false: 0, unlabelled: 0 };

for (const [name, pair] of Object.entries(SETS[set] ?? {})) {
  for (const { rule, source, offset, message, before, after } of findDrift(changesOf(pair), unpacked(pair[1]))) {
    const id = `${name} ${source.file}:${lineAt(source.text, offset)} ${rule}`;
    const label = labels[id];
    counts[label === undefined ? "unlabelled" : label === "true" ? "true" : "false"]++;
    if (label === undefined) console.log(`${id}\n  ${message}\n  - ${oneLine(before)}\n  + ${oneLine(after)}`);
  }
}
console.log(counts, `${Math.round((100 * counts.true) / (counts.true + counts.false))}% true`);
