import fs from "node:fs";
import path from "node:path";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, makePrivateFolder, readText, statOf, writePrivately } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import type { GitState } from "./git-state.ts";
import { areStates, type Good, type Guarded, watchFolder } from "./ledger.ts";

/** A refused or interrupted call never reports its end. */
const FORGOTTEN_AFTER_MS = 6 * 60 * 60 * 1000;

/** A tool call that may be writing files right now. */
export interface Call {
  key: string;
  conversation?: string;
  git?: GitState;
  indexStamp: number;
  /** Good states that the ledger has dropped while this call ran, and that it still answers to. */
  owed: Record<string, Good>;
  owedGuarded?: Record<string, Guarded>;
  /** Guarded files that the user was asked about, and that the call may therefore change. */
  approved?: string[];
  /** What another call's hook has undone in the meantime, which this one may have caused. */
  undone: Objection[];
}

/** A request to compare files with their good state, after a call. */
export interface Recheck {
  project: Project;
  config: Config;
  call: Call;
  /** Set for an edit tool, which answers for these files alone, and has already asked what needed asking. */
  edited?: string[];
  /** A file that last changed before this is a person's doing. */
  startedAt?: number;
  /** So is one that last changed after this. */
  endedAt?: number;
  /** False where a person may just as well have made the change. */
  mayUndo: boolean;
}

/** Whether a file with these `stats` last changed while the call was not running. */
export function isPersonsChange({ startedAt = 0, endedAt = Infinity }: Recheck, stats: fs.Stats | undefined): boolean {
  return stats !== undefined && (stats.ctimeMs < startedAt || stats.ctimeMs > endedAt + 1);
}

const fileOf = (project: Project, key: string): string => watchFolder(project, "calls-v1", key);

export function beginCall(project: Project, call: Call): void {
  const file = fileOf(project, call.key);
  if (!statOf(path.dirname(file))) makePrivateFolder(path.dirname(file));
  fs.writeFileSync(file, JSON.stringify(call), { mode: 0o600 });
}

export function saveCall(project: Project, call: Call): void {
  writePrivately(fileOf(project, call.key), JSON.stringify(call));
}

export function readCall(project: Project, key: string): Call | undefined {
  return asCall(tryParseJson(attempt(() => readText(fileOf(project, key)))));
}

export function asCall(stored: unknown): Call | undefined {
  if (!isObject(stored) || typeof stored.key !== "string" || !Array.isArray(stored.undone)) return undefined;
  if (!areStates(stored.owed) || !areStates(stored.owedGuarded ?? {})) return undefined;
  Object.setPrototypeOf(stored.owed, null);
  return stored as unknown as Call;
}

export function endCall(project: Project, key: string): void {
  attempt(() => fs.unlinkSync(fileOf(project, key)));
}

export function openCalls(project: Project): Call[] {
  return listFolder(fileOf(project, "")).flatMap((key) => {
    if ((statOf(fileOf(project, key))?.mtimeMs ?? 0) < Date.now() - FORGOTTEN_AFTER_MS) endCall(project, key);
    return (!key.startsWith(".") && readCall(project, key)) || [];
  });
}
