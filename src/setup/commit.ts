import fs from "node:fs";
import path from "node:path";
import { attempt, messageOf, UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { ancestors } from "../core/paths.ts";
import { type Draft, type Entry, entryOnDisk } from "./draft.ts";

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
 * renames each into place. Folders that this empties are removed, but for `keptFolders`.
 */
export function commit(steps: Step[], keptFolders: Set<string>, onStaged: () => void): void {
  const staged = stage(steps, onStaged);
  // A file that becomes a folder, or the reverse, has to wait until the old one is gone.
  const waiting = staged.filter((write) => attempt(() => place(write)) === undefined);
  const removed = steps.filter(({ action }) => action === "remove").map((step) => step.path);
  for (const file of removed) fs.rmSync(file, { force: true });
  for (const parent of new Set(removed.map((file) => path.dirname(file)))) {
    for (const folder of ancestors(parent)) {
      if (keptFolders.has(folder) || attempt(() => fs.rmdirSync(folder) ?? true) === undefined) break;
    }
  }
  waiting.forEach(place);
}

interface Write {
  temporary: string;
  path: string;
}

function stage(steps: Step[], onStaged: () => void): Write[] {
  const writes: Write[] = [];
  try {
    for (const { path: file, entry } of steps) {
      if (!entry) continue;
      const folder = [...ancestors(path.dirname(file))].find((one) => statOf(one)?.isDirectory()) ?? "";
      const temporary = path.join(folder, `.${path.basename(file)}.${process.pid}-${writes.length}.vibelock-tmp`);
      writes.push({ temporary, path: file });
      if ("link" in entry) fs.symlinkSync(entry.link, temporary);
      // Waiting for the disk, for each of hundreds of generated texts, would take most of setup's time.
      else fs.writeFileSync(temporary, entry.bytes, { mode: entry.mode, flush: !entry.disposable });
      if ("mode" in entry && entry.mode !== undefined) fs.chmodSync(temporary, entry.mode);
    }
    onStaged();
    return writes;
  } catch (error) {
    for (const { temporary } of writes) attempt(() => fs.unlinkSync(temporary));
    throw new UserError(`Could not write (${messageOf(error)}). Nothing was changed.`);
  }
}

function place({ temporary, path: file }: Write): true {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.renameSync(temporary, file);
  return true;
}
