// Puts locks into real source files and runs real formatters over them: no lock may object.
// Then changes one token under each lock: every lock must. Usage: lock-formatters [files for each] [formatter]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { compareLocks } from "../src/locks/compare.ts";
import { findLocks } from "../src/locks/find.ts";
import { FORMATTERS, type Formatter } from "./lock-formatters/formatters.ts";
import { mutants, sourceFiles, withLocks } from "./lock-formatters/sample.ts";

const [count = "60", only = ""] = process.argv.slice(2);

async function measure(formatter: Formatter, scratch: string) {
  const samples = sourceFiles(formatter.folders, formatter.files, Number(count)).flatMap((source, at) => {
    const text = readFileSync(source, "utf8");
    const before = withLocks(source, formatter.disturb?.(text) ?? text);
    return before?.includes("lock: policy")
      ? [{ source, before, copy: path.join(scratch, at + path.extname(source)) }]
      : [];
  });
  for (const { copy, before } of samples) writeFileSync(copy, before);
  await formatter.format(samples.map(({ copy }) => copy));

  const tally = {
    files: samples.length,
    changed: 0,
    locks: 0,
    refusals: 0,
    unparsed: 0,
    "new IDs": 0,
    mutants: 0,
    misses: 0,
  };
  for (const { source: file, before, copy } of samples) {
    const after = readFileSync(copy, "utf8");
    const [locks, kept] = [findLocks(file, before), findLocks(file, after)];
    const { breaches, unparsed } = compareLocks([{ file, before, after }]);
    tally.changed += Number(after !== before);
    tally.locks += locks.length;
    tally.refusals += breaches.length;
    tally.unparsed += unparsed.length;
    tally["new IDs"] += locks.filter((lock) => !kept.some(({ id }) => id === lock.id)).length;
    for (const { lock, what } of breaches) console.error(`${copy} (${file}), ${lock.reason}: ${what}`);
    if (breaches.length > 0) writeFileSync(`${copy}.before`, before);

    for (const { reason, token, ...revision } of mutants(file, before)) {
      const { breaches } = compareLocks([{ file, ...revision }]);
      tally.mutants++;
      if (breaches.some(({ lock, decision }) => lock.reason === reason && decision === "deny")) continue;
      tally.misses++;
      console.error(`${file}, ${reason}: missed a change to ${token}`);
    }
  }
  return tally;
}

const results: Record<string, Awaited<ReturnType<typeof measure>>> = {};
for (const formatter of FORMATTERS.filter(({ name }) => name.includes(only))) {
  if (!formatter.isReady() || formatter.folders.length === 0) {
    console.error(`Skipped ${formatter.name}. On Debian: apt-get install black golang-go rustfmt rust-src`);
    continue;
  }
  const scratch = mkdtempSync(path.join(tmpdir(), "lock-formatters-"));
  const tally = await measure(formatter, scratch);
  results[formatter.name] = tally;
  // The files behind a failure are kept for a look.
  if (tally.refusals + tally.misses > 0) process.exitCode = 1;
  else rmSync(scratch, { recursive: true });
}
console.table(results);
