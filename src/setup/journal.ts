import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder, readBytes, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asArray, asObject, tryParseJson } from "../core/json.ts";
import { vibelockHome } from "../core/paths.ts";
import { wasCutShort } from "../core/running.ts";
import { entryOnDisk } from "./draft.ts";

export interface Change {
  path: string;
  /** Where the new content waits. Without it, the file is to be removed. */
  temporary?: string;
  /** See `stateOf`. */
  before: string;
  disposable?: boolean;
}

/** What a run is about to change, so that the next one can finish if this one is killed. */
export interface Journal {
  version: 1;
  /** Until all new content is in its temporary files, nothing has been changed. */
  isStaged: boolean;
  changes: Change[];
  keptFolders: string[];
}

const folderOf = (): string => path.join(vibelockHome(), "journals");
const fileOf = (root: string): string => path.join(folderOf(), `${fingerprint(root)}-${process.pid}.json`);

/** Tells whether someone has changed `file` since. Empty where there is none. */
export function stateOf(file: string): string {
  const entry = entryOnDisk(file);
  return entry ? fingerprint("link" in entry ? entry.link : entry.bytes.toString("latin1")) : "";
}

/** An agent's sandbox may keep it from the state folder, which is no reason to refuse the work. */
export function writeJournal(root: string, journal: Journal): void {
  if (attempt(() => writePrivately(fileOf(root), JSON.stringify(journal)) ?? true) === undefined) removeJournal(root);
}

export function removeJournal(root: string): void {
  attempt(() => fs.unlinkSync(fileOf(root)));
}

/** Hands over each journal that a killed run left for `root`, and then removes it. */
export function takeJournals(root: string, finish: (journal: Journal) => void): void {
  for (const name of listFolder(folderOf())) {
    const [, owner, pid] = /^(\w+)-(\d+)\.json$/.exec(name) ?? [];
    const file = path.join(folderOf(), name);
    if (owner !== fingerprint(root) || !wasCutShort(Number(pid), statOf(file)?.mtimeMs ?? 0)) continue;
    const { version, isStaged, changes, keptFolders } = asObject(tryParseJson(readBytes(file)?.toString()));
    if (Number(version) > 1) continue;
    finish({
      version: 1,
      isStaged: isStaged === true,
      changes: asArray(changes).filter(isChange),
      keptFolders: asArray(keptFolders).map(String),
    });
    fs.rmSync(file, { force: true });
  }
}

function isChange(value: unknown): value is Change {
  const { path: file, before, temporary = ".vibelock-tmp" } = asObject(value);
  return typeof file === "string" && typeof before === "string" && String(temporary).endsWith(".vibelock-tmp");
}
