import fs from "node:fs";
import path from "node:path";
import { attempt, UserError } from "../core/errors.ts";
import { readBytes } from "../core/files.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { type Counts, isCounts, NO_COUNTS } from "../metrics/counts.ts";

const LEDGER_NAME = "archive.json";

/** Says which bytes hold each event. Replacing this file is what moves events from a log to an archive. */
export interface Ledger {
  version: 1;
  /** Goes up with each write, so that a reader or a second run can tell that it was overtaken. */
  revision: number;
  /** How many leading bytes of a rotated log are archived. */
  taken: Record<string, number>;
  /** The size of an archive before an append that has not finished. What lies beyond is still in a log. */
  appending: Record<string, number>;
  /** Of every event ever archived, expired ones included. */
  totals: Counts;
}

export const EMPTY_LEDGER: Ledger = { version: 1, revision: 0, taken: {}, appending: {}, totals: NO_COUNTS };

export const archiveName = (month: string): string => `events-${month}.jsonl.gz`;

/** `2026-03` for that month's archive, and `undefined` for any other file. */
export function monthOfArchive(name: string): string | undefined {
  return /^events-(\d{4}-\d\d)\.jsonl\.gz$/.exec(name)?.[1];
}

export function readLedger(stateDir: string): Ledger {
  const file = path.join(stateDir, LEDGER_NAME);
  const bytes = readBytes(file);
  if (bytes === undefined) return EMPTY_LEDGER;
  const ledger = tryParseJson(bytes.toString());
  if (isLedger(ledger)) return ledger;
  const isNewer = isObject(ledger) && typeof ledger.version === "number" && ledger.version > 1;
  throw new UserError(
    isNewer
      ? `${file} was written by a newer vibelock. Upgrade to read it.`
      : `${file} is damaged. Restore it, or remove it to drop the archived events from the metrics' counters.`,
  );
}

/** On the disk before it returns, as a log is deleted on its word. */
export function writeLedger(stateDir: string, ledger: Ledger): Ledger {
  const next = { ...ledger, revision: ledger.revision + 1 };
  const file = path.join(stateDir, LEDGER_NAME);
  fs.writeFileSync(`${file}.next`, JSON.stringify(next), { mode: 0o600 });
  flush(`${file}.next`, "r+");
  fs.renameSync(`${file}.next`, file);
  // Windows cannot flush a folder.
  attempt(() => flush(stateDir, "r"));
  return next;
}

function flush(file: string, flags: string): void {
  const descriptor = fs.openSync(file, flags);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function isLedger(value: unknown): value is Ledger {
  const isSize = (size: unknown): boolean => Number.isSafeInteger(size) && Number(size) >= 0;
  const areSizes = (sizes: unknown): sizes is object => isObject(sizes) && Object.values(sizes).every(isSize);
  return (
    isObject(value) &&
    value.version === 1 &&
    isSize(value.revision) &&
    areSizes(value.taken) &&
    areSizes(value.appending) &&
    Object.keys(value.appending).every(monthOfArchive) &&
    isCounts(value.totals)
  );
}
