import fs from "node:fs";
import { UserError } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { withholdCredentials } from "../secrets/withhold.ts";
import { recordFileFor } from "./consent.ts";
import type { Scope } from "./scope.ts";

/** What `--clean` needs to put things back to the byte. It holds none of a settings file's credentials. */
export interface InstallRecord {
  version: 1;
  root: string;
  /** By absolute path. `original` is base64, or `null` for a file that setup made. */
  files: Record<string, { original: string | null; written: string }>;
  /** Commands and subagents, which their stamps identify. Hooks watch `files`, and not these. */
  prompts: string[];
  moves: { from: string; to: string }[];
  /** Folders that held no file before setup, and so must outlive its files. */
  emptyFolders: string[];
}

function emptyRecord(scope: Scope): InstallRecord {
  return { version: 1, root: scope.root, files: {}, prompts: [], moves: [], emptyFolders: [] };
}

export function digestOf(bytes: Buffer): string {
  return fingerprint(bytes.toString("latin1"));
}

function recordFile(scope: Scope): string {
  return recordFileFor(scope.project?.root);
}

/** For files written without a run of setup. The usual record would count as consent to the project's commands. */
function partialRecordFile(scope: Scope): string {
  return recordFile(scope).replace(/\.json$/, ".partial.json");
}

/** A missing or damaged record reads as empty: our lines can still be recognised by their markers. */
export function readRecord(scope: Scope): InstallRecord {
  const stored = tryParseJson(readText(recordFile(scope)) ?? readText(partialRecordFile(scope)));
  if (!isObject(stored)) return emptyRecord(scope);
  refuseNewerFormat(recordFile(scope), stored.version);
  const isWhole =
    isObject(stored.files) && [stored.prompts ?? [], stored.moves, stored.emptyFolders].every(Array.isArray);
  return isWhole ? { ...emptyRecord(scope), ...stored } : emptyRecord(scope);
}

export function refuseNewerFormat(file: string, version: unknown): void {
  if (Number(version) > 1) throw new UserError(`${file} was written by a newer vibelock. Upgrade, and try again.`);
}

/** Put before a digest, it keeps an earlier release from restoring an original that lacks its credentials. */
const WITHHELD = "withheld:";

function recordText(record: InstallRecord): string {
  const files = Object.entries(record.files).map(([file, known]) => {
    const whole = Buffer.from(known.original ?? "", "base64");
    const kept = withholdCredentials(file, whole);
    return [file, kept === whole ? known : { original: kept.toString("base64"), written: WITHHELD + known.written }];
  });
  return `${JSON.stringify({ ...record, files: Object.fromEntries(files) }, null, 2)}\n`;
}

export function isAsWritten(known: InstallRecord["files"][string] | undefined, bytes: Buffer): boolean {
  return [digestOf(bytes), WITHHELD + digestOf(bytes)].some((digest) => digest === known?.written);
}

export function writeRecord(scope: Scope, record: InstallRecord): void {
  writePrivately(recordFile(scope), recordText(record));
  fs.rmSync(partialRecordFile(scope), { force: true });
}

/** For every command but setup. */
export function amendRecord(scope: Scope, record: InstallRecord): void {
  writePrivately(statOf(recordFile(scope)) ? recordFile(scope) : partialRecordFile(scope), recordText(record));
}

export function removeRecord(scope: Scope): void {
  for (const file of [recordFile(scope), partialRecordFile(scope)]) fs.rmSync(file, { force: true });
}
