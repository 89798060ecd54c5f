import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder, makePrivateFolder, statOf } from "../core/files.ts";
import type { Project } from "./project.ts";
import { notesFolder } from "./spare.ts";

/** Long enough for a call that waits on the user's approval. */
const LIFETIME_MS = 60 * 60 * 1000;

/** A file by which one hook process tells another something about the same call. */
export function transientFile(project: Project, name: string): string {
  return path.join(notesFolder(project), "transient-v1", name);
}

/** A refused or failed call leaves its files behind. */
export function sweepTransientFiles(project: Project): void {
  const folder = transientFile(project, "");
  for (const name of listFolder(folder)) {
    const file = path.join(folder, name);
    if ((statOf(file)?.mtimeMs ?? 0) < Date.now() - LIFETIME_MS) fs.rmSync(file, { force: true });
  }
}

/** For a file that is read only after its writer has finished. Replacing one in place makes some disks flush. */
export function writeTransient(file: string, content: string): void {
  if (statOf(file)) attempt(() => fs.unlinkSync(file));
  else if (!statOf(path.dirname(file))) makePrivateFolder(path.dirname(file));
  fs.writeFileSync(file, content, { mode: 0o600 });
}
