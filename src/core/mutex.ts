import fs from "node:fs";
import path from "node:path";
import { attempt, hasCode } from "./errors.ts";
import { makePrivateFolder, readText, statOf } from "./files.ts";
import { pause } from "./pause.ts";
import { isRunning } from "./running.ts";

const POLL_MS = 3;
/** Below the time that hosts give a hook. */
const ABANDONED_AFTER_MS = 20_000;
/** A holder writes its number at once, unless it is killed first. */
const UNSIGNED_MS = 2000;

/** Runs `work` while no other process runs any under the same `file`. */
export function exclusively<T>(file: string, work: () => T): T {
  while (!tryToTake(file)) {
    if (isAbandoned(file)) fs.rmSync(file, { force: true });
    else pause(POLL_MS);
  }
  try {
    return work();
  } finally {
    attempt(() => fs.unlinkSync(file));
  }
}

function tryToTake(file: string): boolean {
  if (!statOf(path.dirname(file))) makePrivateFolder(path.dirname(file));
  try {
    fs.writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    // On a full disk the file is made but stays empty, and would hold up everyone until it counts as abandoned.
    if (error instanceof Error && "syscall" in error && error.syscall === "write") attempt(() => fs.unlinkSync(file));
    throw error;
  }
}

function isAbandoned(file: string): boolean {
  const holder = attempt(() => readText(file));
  const since = statOf(file)?.mtimeMs;
  if (since === undefined) return false;
  if (Math.abs(Date.now() - since) > (holder === "" ? UNSIGNED_MS : ABANDONED_AFTER_MS)) return true;
  // The holder may have finished, and another taken over, since the first read.
  return Boolean(holder) && !isRunning(Number(holder)) && attempt(() => readText(file)) === holder;
}
