import fs from "node:fs";
import path from "node:path";
import { hasCode } from "../core/errors.ts";
import { listFolder, statOf } from "../core/files.ts";
import { pause } from "../core/pause.ts";
import { monthOfArchive } from "./archive-ledger.ts";
import { moveToArchives, withArchives } from "./archive-move.ts";
import { rotatedLogs, rotationTime } from "./archive-sources.ts";
import { LOG_NAME } from "./log.ts";

const ARCHIVE_AT_BYTES = 10 * 1024 * 1024;
const MONTHS_KEPT = 3;
/** A hook that opened the log just before it was renamed gets this long to write its line. */
const SETTLE_MS = 2000;

interface Handled {
  /** In the state folder. */
  name: string;
  bytes: number;
}

export interface Archived {
  /** The logs that went into the monthly archives, with their sizes before. */
  archived: Handled[];
  /** The monthly archives that were deleted. Their totals are kept. */
  expired: Handled[];
}

/** Moves a log over 10 MB, and those already rotated, into monthly gzip files, and deletes the files that are too old. */
export function archiveLogs(stateDir: string, { dryRun = false }: { dryRun?: boolean } = {}): Archived {
  const sized = (name: string): Handled[] => {
    const stat = statOf(path.join(stateDir, name));
    return stat?.isFile() ? [{ name, bytes: stat.size }] : [];
  };
  const oldestKept = oldestMonthKept();
  const names = listFolder(stateDir).sort();
  const full = sized(LOG_NAME).filter(({ bytes }) => bytes > ARCHIVE_AT_BYTES);
  const archived = [...rotatedLogs(names).flatMap(sized), ...full];
  const expired = names.filter((name) => (monthOfArchive(name) ?? oldestKept) < oldestKept).flatMap(sized);
  if (dryRun || archived.length + expired.length === 0) return { archived, expired };

  if (full.length > 0) rotate(stateDir);
  for (const { name } of rotatedLogs(listFolder(stateDir)).flatMap(sized)) {
    const age = Date.now() - rotationTime(name);
    if (Math.abs(age) < SETTLE_MS) pause(SETTLE_MS - age);
    moveToArchives(stateDir, name, oldestKept);
  }
  withArchives(stateDir, () => {
    for (const { name } of expired) fs.rmSync(path.join(stateDir, name), { force: true });
  });
  return { archived, expired };
}

/** A month goes once its last day is three months past. */
function oldestMonthKept(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - MONTHS_KEPT)).toISOString().slice(0, 7);
}

function rotate(stateDir: string): void {
  try {
    fs.renameSync(path.join(stateDir, LOG_NAME), path.join(stateDir, `events-${Date.now()}-${process.pid}.jsonl`));
  } catch (error) {
    // A hook or another run was first.
    if (!hasCode(error, "ENOENT")) throw error;
  }
}
