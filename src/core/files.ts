import fs from "node:fs";
import path from "node:path";
import { attempt, hasCode } from "./errors.ts";
import { FILE_LIMIT } from "./limits.ts";
import { isRunning } from "./running.ts";
import { decodeText } from "./text.ts";

/** What is at `file` after following links, or `undefined` when nothing is. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (hasCode(error, "ENOTDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE")) return undefined;
    throw error;
  }
}

/** `undefined` unless `file` is a regular file: reading a pipe or a device could block for ever. */
export function readBytes(file: string, limit = Infinity): Buffer | undefined {
  const stats = statOf(file);
  return stats?.isFile() && stats.size <= limit ? fs.readFileSync(file) : undefined;
}

/** `undefined` for a missing or binary file, and for one past the limit. */
export function readText(file: string): string | undefined {
  const bytes = readBytes(file, FILE_LIMIT);
  return bytes && decodeText(bytes)?.text;
}

/** The names in a folder; none when it is missing or unreadable. */
export function listFolder(folder: string): string[] {
  return attempt(() => fs.readdirSync(folder)) ?? [];
}

/** Readers see the old content or the new, never a part. Without `mode`, an existing file keeps its own. */
export function writeAtomically(file: string, content: string | Uint8Array, mode?: number): void {
  removeAbandoned(file);
  replace(file, content, mode);
}

/** What a process that was killed while writing `file` has left beside it. In the state folder, `gc` sees to that. */
function removeAbandoned(file: string): void {
  for (const name of listFolder(path.dirname(file))) {
    const [, base, pid] = /^\.(.+)\.(\d+)\.vibelock-tmp$/.exec(name) ?? [];
    if (base === path.basename(file) && !isRunning(Number(pid)))
      attempt(() => fs.unlinkSync(path.join(path.dirname(file), name)));
  }
}

function replace(file: string, content: string | Uint8Array, mode: number | undefined): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.vibelock-tmp`);
  const finalMode = mode ?? statOf(file)?.mode;
  try {
    fs.writeFileSync(temporary, content, { mode: finalMode });
    if (finalMode !== undefined) fs.chmodSync(temporary, finalMode & 0o7777);
    fs.renameSync(temporary, file);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    throw error;
  }
}

export function makePrivateFolder(folder: string): void {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** Writes a file of vibelock's own state, which only the user may read. */
export function writePrivately(file: string, content: string | Uint8Array): void {
  makePrivateFolder(path.dirname(file));
  replace(file, content, 0o600);
}
