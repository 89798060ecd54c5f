import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { transientFile } from "../config/transient.ts";
import { makePrivateFolder, statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { keyOf, type Package } from "./packages.ts";

/** One line of a turn's journal. Hooks run side by side, so lines are only ever added. */
export type Entry =
  | { kind: "edit"; target: Package; file: string; before?: string }
  /** A check of the first `upTo` lines found these new errors. */
  | { kind: "check"; target: Package; upTo: number; found: string[] }
  | { kind: "held" };

export function journalOf(project: Project, conversation = ""): string {
  return transientFile(project, `build-v1-${fingerprint(`${project.root} ${conversation}`)}`);
}

export function addEntry(journal: string, entry: Entry): void {
  if (!statOf(path.dirname(journal))) makePrivateFolder(path.dirname(journal));
  fs.appendFileSync(journal, `${JSON.stringify(entry)}\n`, { mode: 0o600 });
}

/** Until the time of this file, the package's edits are only noted. */
export function restFile(journal: string, target: Package): string {
  return `${journal}-${fingerprint(keyOf(target))}`;
}
