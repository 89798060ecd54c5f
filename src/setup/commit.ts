import fs from "node:fs";
import path from "node:path";
import { attempt, messageOf, UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { ancestors } from "../core/paths.ts";
import { type Draft, type Entry, entryOnDisk } from "./draft.ts";
import { type Change, type Journal, removeJournal, stateOf, writeJournal } from "./journal.ts";

export interface Step {
  action: "create" | "update" | "remove";
  path: string;
  entry: Entry | undefined;
}

/** How the draft differs from the disk. New files come first, so that a moved file always exists somewhere. */
export function stepsOf(draft: Draft): Step[] {
  const steps = [...draft.changes].flatMap(([file, entry]): Step[] => {
    const current = entryOnDisk(file);
    if (isSame(current, entry)) return [];
    if (entry) checkRoom(draft, file);
    return [{ action: entry ? (current ? "update" : "create") : "remove", path: file, entry }];
  });
  return (["create", "update", "remove"] as const).flatMap((kind) => steps.filter(({ action }) => action === kind));
}

function isSame(current: Entry | undefined, wanted: Entry | undefined): boolean {
  if (!current || !wanted) return current === wanted;
  if ("link" in current || "link" in wanted)
    return "link" in current && "link" in wanted && current.link === wanted.link;
  const lacksExecute = process.platform !== "win32" && ((wanted.mode ?? 0) & ~(current.mode ?? 0) & 0o100) !== 0;
  return current.bytes.equals(wanted.bytes) && !lacksExecute;
}

function checkRoom(draft: Draft, file: string): void {
  if (draft.hasFilesIn(file)) throw new UserError(`${file}: a folder stands where this file has to go.`);
  const obstacle = [...ancestors(path.dirname(file))].find((folder) => draft.entry(folder));
  if (obstacle) throw new UserError(`${obstacle}: a file stands where this folder has to go.`);
}

/**
 * Writes all new content to temporary files first, so that a full disk or a read-only folder changes nothing. Then
 * renames each into place. Folders that this empties are removed, but for `root` and `keptFolders`. A command that
 * comes here calls `finishInterrupted` before it plans.
 */
export function commit(root: string, steps: Step[], keptFolders: string[] = [], onStaged?: () => void): void {
  const changes = steps.map(changeFor);
  const journal: Journal = { version: 1, isStaged: false, changes, keptFolders: [root, ...keptFolders] };
  if (steps.length > 0) writeJournal(root, journal);
  try {
    for (const [at, { entry }] of steps.entries()) stage(changes[at]?.temporary, entry);
    onStaged?.();
  } catch (error) {
    for (const { temporary } of changes) if (temporary) attempt(() => fs.unlinkSync(temporary));
    removeJournal(root);
    throw new UserError(`Could not write (${messageOf(error)}). Nothing was changed.`);
  }
  if (steps.length === 0) return;
  writeJournal(root, { ...journal, isStaged: true });
  carryOut(changes, new Set(journal.keptFolders));
  removeJournal(root);
}

function changeFor({ path: file, entry }: Step, at: number): Change {
  const change = { path: file, before: stateOf(file) };
  if (!entry) return change;
  const folder = [...ancestors(path.dirname(file))].find((one) => statOf(one)?.isDirectory()) ?? "";
  const temporary = path.join(folder, `.${path.basename(file)}.${process.pid}-${at}.vibelock-tmp`);
  return { ...change, temporary, disposable: "bytes" in entry && entry.disposable };
}

function stage(temporary: string | undefined, entry: Entry | undefined): void {
  if (!temporary || !entry) return;
  if ("link" in entry) fs.symlinkSync(entry.link, temporary);
  // Waiting for the disk, for each of hundreds of generated texts, would take most of setup's time.
  else fs.writeFileSync(temporary, entry.bytes, { mode: entry.mode, flush: !entry.disposable });
  if ("mode" in entry && entry.mode !== undefined) fs.chmodSync(temporary, entry.mode);
}

export function carryOut(changes: Change[], keptFolders: Set<string>): void {
  // A file that becomes a folder, or the reverse, has to wait until the old one is gone.
  const waiting = changes.filter((change) => attempt(() => place(change)) === undefined);
  for (const { path: file, temporary } of changes) if (!temporary) fs.rmSync(file, { force: true });
  removeEmptied(changes, keptFolders);
  waiting.forEach(place);
}

export function removeEmptied(changes: Change[], keptFolders: Set<string>): void {
  const removed = changes.filter(({ temporary }) => !temporary);
  for (const parent of new Set(removed.map((change) => path.dirname(change.path)))) {
    for (const folder of ancestors(parent)) {
      if (keptFolders.has(folder)) break;
      if (statOf(folder) && attempt(() => fs.rmdirSync(folder) ?? true) === undefined) break;
    }
  }
}

function place({ temporary, path: file }: Change): true {
  if (!temporary) return true;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.renameSync(temporary, file);
  return true;
}
