import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { hasCode } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { exclusively } from "../core/mutex.ts";
import { Counter } from "../metrics/counter.ts";
import type { Counts } from "../metrics/counts.ts";
import { archiveName, type Ledger, readLedger, writeLedger } from "./archive-ledger.ts";
import { readLine } from "./line.ts";

/** Bounds the memory, and the work that an interruption wastes. */
const BATCH_BYTES = 4 * 1024 * 1024;

interface Batch {
  /** One gzip member for each archive. Members that follow each other unzip as one file. */
  members: Map<string, Buffer>;
  totals: Counts;
}

/** Runs `work` as the only writer, once what an interrupted run left behind is undone. */
export function withArchives<T>(stateDir: string, work: (ledger: Ledger) => T): T {
  return exclusively(path.join(stateDir, "archive.lock"), () => work(recover(stateDir, readLedger(stateDir))));
}

/** Archives the rotated log `name` batch by batch, then deletes it. Several runs may do so at once. */
export function moveToArchives(stateDir: string, name: string, oldestKept: string): void {
  const file = path.join(stateDir, name);
  for (;;) {
    const seen = withArchives(stateDir, (ledger) => {
      if ((statOf(file)?.size ?? 0) > (ledger.taken[name] ?? 0)) return ledger;
      fs.rmSync(file, { force: true });
      return undefined;
    });
    if (seen === undefined) return;
    // The slow part holds no lock, or it could be taken for abandoned.
    const start = seen.taken[name] ?? 0;
    const bytes = readBatch(file, start);
    const { members, totals } = pack(bytes, seen.totals, oldestKept);
    withArchives(stateDir, (ledger) => {
      if (ledger.revision !== seen.revision || bytes.length === 0) return;
      const sizes = [...members.keys()].map((archive) => [archive, statOf(path.join(stateDir, archive))?.size ?? 0]);
      const begun = writeLedger(stateDir, { ...ledger, appending: Object.fromEntries(sizes) });
      for (const [archive, member] of members) append(path.join(stateDir, archive), member);
      const taken = { ...ledger.taken, [name]: start + bytes.length };
      writeLedger(stateDir, { ...begun, appending: {}, taken, totals });
    });
  }
}

function recover(stateDir: string, ledger: Ledger): Ledger {
  const unfinished = Object.entries(ledger.appending);
  for (const [archive, size] of unfinished) {
    const file = path.join(stateDir, archive);
    if (size === 0) fs.rmSync(file, { force: true });
    else if ((statOf(file)?.size ?? 0) > size) fs.truncateSync(file, size);
  }
  const taken = Object.entries(ledger.taken).filter(([name]) => statOf(path.join(stateDir, name)));
  if (unfinished.length === 0 && taken.length === Object.keys(ledger.taken).length) return ledger;
  return writeLedger(stateDir, { ...ledger, appending: {}, taken: Object.fromEntries(taken) });
}

/** Ends with a line where it can. Empty if another run has finished the file. */
function readBatch(file: string, start: number): Buffer {
  const buffer = Buffer.allocUnsafe(BATCH_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    const bytes = buffer.subarray(0, fs.readSync(descriptor, buffer, 0, BATCH_BYTES, start));
    return bytes.subarray(0, bytes.lastIndexOf("\n") + 1 || bytes.length);
  } catch (error) {
    if (hasCode(error, "ENOENT")) return buffer.subarray(0, 0);
    throw error;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function pack(bytes: Buffer, totals: Counts, oldestKept: string): Batch {
  const counter = new Counter(totals);
  const byMonth = new Map<string, string[]>();
  const thisMonth = new Date().toISOString().slice(0, 7);
  let month = thisMonth;
  for (const line of bytes.toString().split("\n")) {
    if (line === "") continue;
    // A line that cannot be read is kept too, with its neighbours.
    month = /"time": ?"(\d{4}-\d\d)-/.exec(line)?.[1] ?? month;
    readLine(line, (event) => counter.add(event));
    if (month < oldestKept) continue;
    const lines = byMonth.get(month) ?? [];
    byMonth.set(month, lines);
    lines.push(line);
  }
  const members = [...byMonth].map(
    ([key, lines]) => [archiveName(key), zlib.gzipSync(`${lines.join("\n")}\n`)] as const,
  );
  return { members: new Map(members), totals: counter.counts() };
}

function append(archive: string, member: Buffer): void {
  const descriptor = fs.openSync(archive, "a", 0o600);
  try {
    fs.writeFileSync(descriptor, member);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
