import fs from "node:fs";
import { findDrift } from "../../src/gate/drift/find.ts";
import { findingOf } from "../../src/gate/drift/finding.ts";
import { withRepeatsAsNotes } from "../../src/gate/repeats.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { changesOf } from "./changes.ts";
import { unpacked } from "./projects.ts";
import { pairsOf } from "./sets.ts";

// The share of drift and weakened-test warnings between real releases that are true: tsx scripts/precision/gate.ts [SET]
// A label is "true", or says why the warning is false. Warnings that have none are printed.
// `sampledNotes` in the same file, if it is there, labels a random sample of the uncertain notes.

const [set = "held-out"] = process.argv.slice(2);
const labelFile = new URL(`labels/gate/${set}.json`, import.meta.url);
const labels: Record<string, string> = fs.existsSync(labelFile)
  ? JSON.parse(fs.readFileSync(labelFile, "utf8")).labels
  : {};
const tally = () => ({ true: 0, false: 0, unlabelled: 0, notes: 0 });
const counts = { drift: tally(), tests: tally() };

for (const [name, pair] of Object.entries(pairsOf(set))) {
  const files = changesOf(pair);
  const findings = [...findDrift(files, unpacked(pair[1])).map(findingOf), ...weakenedTests(files)];
  for (const { rule, severity, file, line, message, before, after } of withRepeatsAsNotes(findings)) {
    const id = `${name} ${file}:${line} ${rule}`;
    const label = labels[id];
    const verdict = label === undefined ? "unlabelled" : label === "true" ? "true" : "false";
    counts[rule === "W-12" ? "tests" : "drift"][severity === "note" ? "notes" : verdict]++;
    if (severity !== "note" && !label) console.log(JSON.stringify({ id, message, before, after }));
  }
  // Syntax trees are freed only between turns of the event loop.
  await new Promise(setImmediate);
}
console.table(counts);
