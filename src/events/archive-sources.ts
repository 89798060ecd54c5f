import fs from "node:fs";
import path from "node:path";
import { pipeline, type Readable } from "node:stream";
import zlib from "node:zlib";
import { attempt, hasCode } from "../core/errors.ts";
import { listFolder, statOf } from "../core/files.ts";
import type { Counts } from "../metrics/counts.ts";
import { EMPTY_LEDGER, type Ledger, monthOfArchive, readLedger } from "./archive-ledger.ts";
import { isLogName, LOG_NAME } from "./log.ts";

const CHUNK_BYTES = 256 * 1024;

/** An open file, so rotating or deleting it does not disturb its reader. */
export interface Source {
  name: string;
  /** No event in it is later. */
  mtimeMs: number;
  /** Its lines as bytes, already unzipped. The stream of a damaged archive ends in an error. Call it once. */
  stream(): Readable;
}

interface Opened extends Source {
  descriptor: number;
}

/**
 * The archives and logs as of one moment, oldest first. Together they hold each event once, whatever is rotated or
 * archived meanwhile. Read each to its end inside a `for…of`, whose end closes them.
 */
export function* sourcesOf(stateDir: string): Generator<Source> {
  const ledgerOrNone = (): Ledger => attempt(() => readLedger(stateDir)) ?? EMPTY_LEDGER;
  yield* closing(snapshot(stateDir, ledgerOrNone, () => true).sources);
}

/** As `sourcesOf`, with the totals of all that was ever archived in place of the archives. */
export function totalsAndLogsOf(stateDir: string): { totals: Counts; logs: Generator<Source> } {
  const { ledger, sources } = snapshot(stateDir, () => readLedger(stateDir), isLogName);
  return { totals: ledger.totals, logs: closing(sources) };
}

/** The logs that were renamed for their size, oldest first. */
export function rotatedLogs(names: string[]): string[] {
  const rotated = names.filter((name) => isLogName(name) && name !== LOG_NAME);
  return rotated.sort((a, b) => rotationTime(a) - rotationTime(b) || (a < b ? -1 : 1));
}

export const rotationTime = (name: string): number => Number(name.split("-")[1]);

function namesIn(stateDir: string): string[] {
  const names = listFolder(stateDir);
  return [...names.filter(monthOfArchive).sort(), ...rotatedLogs(names), ...names.filter((name) => name === LOG_NAME)];
}

function snapshot(
  stateDir: string,
  ledgerNow: () => Ledger,
  isWanted: (name: string) => boolean,
): { ledger: Ledger; sources: Opened[] } {
  for (;;) {
    const ledger = ledgerNow();
    const names = namesIn(stateDir);
    const sources = names.filter(isWanted).flatMap((name) => open(stateDir, name, ledger) ?? []);
    if (namesIn(stateDir).join() === names.join() && ledgerNow().revision === ledger.revision) {
      return { ledger, sources };
    }
    for (const { descriptor } of sources) fs.closeSync(descriptor);
  }
}

function open(stateDir: string, name: string, ledger: Ledger): Opened | undefined {
  const file = path.join(stateDir, name);
  if (!statOf(file)?.isFile()) return undefined;
  let descriptor: number;
  try {
    descriptor = fs.openSync(file, "r");
  } catch (error) {
    if (hasCode(error, "ENOENT")) return undefined;
    throw error;
  }
  const { size, mtimeMs } = fs.fstatSync(descriptor);
  const start = ledger.taken[name] ?? 0;
  const end = Math.min(size, ledger.appending[name] ?? size) - 1;
  if (start > end) return void fs.closeSync(descriptor);
  // A stream that is given up would close the descriptor, which is not its own.
  const leavingOpen = { read: fs.read, close: (_: number, done: () => void) => done() };
  const stream = (): Readable => {
    const bytes = fs.createReadStream(file, {
      fd: descriptor,
      fs: leavingOpen,
      start,
      end,
      highWaterMark: CHUNK_BYTES,
    });
    return isLogName(name) ? bytes : pipeline(bytes, zlib.createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  };
  return { name, mtimeMs, descriptor, stream };
}

function* closing(sources: Opened[]): Generator<Source> {
  try {
    yield* sources;
  } finally {
    for (const { descriptor } of sources) fs.closeSync(descriptor);
  }
}
