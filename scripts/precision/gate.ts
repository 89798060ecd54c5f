import fs from "node:fs";
import { surplus } from "../../src/core/surplus.ts";
import { isUncertain } from "../../src/gate/change.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { findingOf } from "../../src/gate/drift/finding.ts";
import { withRepeatsAsNotes } from "../../src/gate/repeats.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import type { ChangedFile } from "../../src/git/renames.ts";
import { samplesOf } from "./sets.ts";

// The share of drift and weakened-test warnings on real changes that are true: tsx scripts/precision/gate.ts [SET]
// A label is "true", or says why the warning is false. Warnings that have none are printed.

/** The gate's own default for `maxFiles`. */
const ORDINARY = { files: 20, lines: 1000 };

const [set = "held-out"] = process.argv.slice(2);
const labelFile = new URL(`labels/gate/${set}.json`, import.meta.url);
const labels: Record<string, string> = fs.existsSync(labelFile)
  ? JSON.parse(fs.readFileSync(labelFile, "utf8")).labels
  : {};

/** Lines that went, and lines that came. */
function linesIn({ before, after }: ChangedFile): number {
  const [old = [], now = []] = [before, after].map((text) => text?.split("\n"));
  return surplus(old, now).length + surplus(now, old).length;
}

const KIND_OF_TEST_EDIT = /skipped|focused|deleted|removed|commented|loosened|unable to fail|depend/;

const rows: Record<string, { true: number; false: number; unlabelled: number }> = {};
let [changes, uncertain] = [0, 0];

for (const { name, files, root } of samplesOf(set)) {
  if (files.length === 0 || files.length > ORDINARY.files) continue;
  if (files.reduce((sum, file) => sum + linesIn(file), 0) > ORDINARY.lines) continue;
  changes++;
  for (const finding of withRepeatsAsNotes([...findDrift(files, root).map(findingOf), ...weakenedTests(files)])) {
    const { rule, severity, file, line, message, before, after } = finding;
    if (isUncertain(finding)) uncertain++;
    if (severity === "note") continue;
    const id = `${name} ${file}:${line} ${rule}`;
    const label = labels[id];
    const kind = KIND_OF_TEST_EDIT.exec(message.replace(/".*"/, ""))?.[0];
    for (const title of rule === "W-12" ? [rule, `${rule} ${kind}`] : ["DRIFT", rule]) {
      rows[title] ??= { true: 0, false: 0, unlabelled: 0 };
      rows[title][label === undefined ? "unlabelled" : label === "true" ? "true" : "false"]++;
    }
    if (!label) console.log(JSON.stringify({ id, message, before, after }));
  }
  // Syntax trees are freed only between turns of the event loop.
  await new Promise(setImmediate);
}
console.log(`${changes} ordinary changes, ${uncertain} uncertain notes`);
console.table(Object.fromEntries(Object.entries(rows).sort(([one], [other]) => one.localeCompare(other))));
