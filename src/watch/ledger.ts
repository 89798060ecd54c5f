import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { notesFolder } from "../config/spare.ts";
import { checksumOf } from "../core/checksum.ts";
import { attempt } from "../core/errors.ts";
import { makePrivateFolder, readBytes, readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, isObject, type JsonObject, tryParseJson } from "../core/json.ts";
import { exclusively } from "../core/mutex.ts";
import { rememberingLast } from "../core/remember.ts";
import { decodeText } from "../core/text.ts";
import type { GitState } from "./git-state.ts";

/** A file's last good state. */
export interface Good {
  /** See `stampOf`. With the file's path, it names the stored copy. */
  stamp: string;
  mode: number;
  /** Of the stored copy. */
  checksum?: string;
  /** The stamp of the last version that parsed, while this one does not. */
  parsed?: string;
}

/** The good state of a file that is guarded as a whole. One that should not exist has an empty stamp. */
export interface Guarded extends Good {
  /** `own` is wholly vibelock's, `shared` holds a part that is, and a `setting` could switch it off. */
  role: "protected" | "own" | "shared" | "setting";
}

/** What one working tree held when it was last known to be in order. A cache: if it is lost, the disk counts as good. */
export interface Ledger {
  version: 1;
  /** The files that hold locks, by path in the project. */
  files: Record<string, Good>;
  /** Any other file that has not changed since then holds no lock. 0 before the first survey. */
  surveyedAt: number;
  /** Paths looked at since the survey, with the time of their last change. */
  seen: Record<string, number>;
  /** How many paths the listing holds. */
  listed: number;
  git?: GitState;
  /** Stashes in which an agent's call put a broken lock. */
  taintedStashes?: string[];
  guarded: {
    /** The `protectedPaths` that these were found by. */
    globs?: string;
    /** By path in the project, or absolute. */
    files: Record<string, Guarded>;
    /** Where a new protected file would show. */
    folders: Record<string, { stamp: string }>;
  };
}

const treeName = rememberingLast(fingerprint);

export function watchFolder(project: Project, ...parts: string[]): string {
  return path.join(notesFolder(project), "trees", treeName(project.root), ...parts);
}

export function readLedger(project: Project): Ledger {
  const stored = tryParseJson(readText(watchFolder(project, "ledger.json")));
  const ledger: Ledger = {
    version: 1,
    files: {},
    surveyedAt: 0,
    seen: {},
    listed: 0,
    guarded: { files: {}, folders: {} },
    ...(isSound(stored) && stored),
  };
  // Their keys are file names, and a file may be called `constructor`.
  for (const byPath of [ledger.files, ledger.seen]) Object.setPrototypeOf(byPath, null);
  return ledger;
}

function isSound(stored: unknown): stored is JsonObject {
  const {
    version,
    files,
    seen,
    surveyedAt,
    listed,
    taintedStashes = [],
    guarded = { files: {}, folders: {} },
  } = asObject(stored);
  const { files: guardedFiles, folders } = asObject(guarded);
  const hasCounts = typeof surveyedAt === "number" && typeof listed === "number";
  return (
    version === 1 &&
    hasCounts &&
    isObject(seen) &&
    Array.isArray(taintedStashes) &&
    [files, guardedFiles, folders].every(areStates)
  );
}

/** Whether stored `states` are stamps by path. */
export function areStates(states: unknown): boolean {
  return (
    isObject(states) &&
    Object.values(states).every((state) => typeof (state as Partial<Good> | null)?.stamp === "string")
  );
}

/** Hooks of parallel calls and of other agents take turns here. */
export function updateLedger<T>(project: Project, update: (ledger: Ledger) => T): T {
  return exclusively(watchFolder(project, "mutex"), () => {
    const ledger = readLedger(project);
    const result = update(ledger);
    writePrivately(watchFolder(project, "ledger.json"), JSON.stringify(ledger));
    return result;
  });
}

/** Changes whenever the file does: unlike `mtime`, no program can set `ctime` back. */
export function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ctimeMs}-${stats.size}` : "";
}

export function hasChanged(project: Project, file: string, good: { stamp: string } | undefined): boolean {
  return stampOf(statOf(path.isAbsolute(file) ? file : `${project.root}/${file}`)) !== good?.stamp;
}

/** A file as it is now. Without `bytes` it is gone, and without `text` it is not text. */
export interface Snapshot {
  file: string;
  stats: fs.Stats | undefined;
  bytes: Buffer | undefined;
  text: string | undefined;
}

export function snapshotOf(project: Project, file: string): Snapshot {
  // In this order, a write in between shows up as a change next time.
  const stats = statOf(path.resolve(project.root, file));
  const bytes = readBytes(path.resolve(project.root, file));
  return { file, stats, bytes, text: bytes && decodeText(bytes)?.text };
}

export const copyName = (file: string, stamp: string): string => `${fingerprint(file)}-${stamp}`;

export function storeCopy(project: Project, { file, stats, bytes }: Snapshot): Good {
  const copy = watchFolder(project, "copies", copyName(file, stampOf(stats)));
  if (!statOf(path.dirname(copy))) makePrivateFolder(path.dirname(copy));
  // The ledger names a copy only after it is whole, so a plain write will do.
  fs.writeFileSync(copy, bytes ?? "", { mode: 0o600 });
  return { stamp: stampOf(stats), mode: stats?.mode ?? 0o644, checksum: checksumOf(bytes ?? Buffer.of()) };
}

/** A damaged copy counts as none, as it must never be put in place of a user's file. */
export function readCopy(project: Project, file: string, state: Partial<Good> | undefined): Buffer | undefined {
  const { stamp, checksum } = state ?? {};
  if (stamp === undefined) return undefined;
  const bytes = attempt(() => readBytes(watchFolder(project, "copies", copyName(file, stamp))));
  return bytes && (checksum === undefined || checksum === checksumOf(bytes)) ? bytes : undefined;
}
