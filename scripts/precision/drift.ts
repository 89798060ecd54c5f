import { existsSync, readFileSync } from "node:fs";
import { lineAt, oneLine } from "../../src/core/text.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { changesOf, type Pair, TUNING_PAIRS, UNSEEN_PAIRS, upgrade } from "./changes.ts";
import { FIRST, HELD_OUT, python, THIRD, UNSEEN, unpacked } from "./projects.ts";

// The share of drift findings between real releases that are true: tsx scripts/precision/drift.ts tuning|unseen
// Findings that have no label yet are printed.

const KNOWN = Object.entries({ ...FIRST, ...HELD_OUT, ...THIRD, ...UNSEEN });
const upgrades = (...names: string[]): Record<string, Pair> =>
  Object.fromEntries(KNOWN.filter(([name]) => names.includes(name)).map(([name, release]) => [name, upgrade(release)]));

const SETS: Record<string, Record<string, Pair>> = {
  tuning: {
    ...TUNING_PAIRS,
    eslint: ["eslint@9.28.0", "eslint@9.31.0"],
    "query-core": ["@tanstack/query-core@5.60.5", "@tanstack/query-core@5.83.0"],
    flask: upgrade(python("flask")),
    httpx: upgrade(python("httpx")),
    express: ["express@4.17.1", "express@4.21.2"],
    undici: ["undici@6.6.0", "undici@6.21.0"],
    webpack: ["webpack@5.90.0", "webpack@5.99.9"],
    ...upgrades("django", "werkzeug", "rich", "hyper", "raft", "rayon"),
  },
  unseen: {
    ...UNSEEN_PAIRS,
    mongoose: ["mongoose@8.0.0", "mongoose@8.9.0"],
    ws: ["ws@8.2.0", "ws@8.18.0"],
    axios: ["axios@1.2.0", "axios@1.7.9"],
    ...upgrades("celery", "aiohttp", "scrapy", "sphinx", "rustls", "bindgen", "nats", "memberlist", "serf"),
  },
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
