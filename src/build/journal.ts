import type { Project } from "../config/project.ts";
import { transientFile } from "../config/transient.ts";
import { fingerprint } from "../core/hash.ts";
import { appendJsonLine } from "../core/json-lines.ts";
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
  appendJsonLine(journal, entry);
}

/** Until the time of this file, the package's edits are only noted. */
export function restFile(journal: string, target: Package): string {
  return `${journal}-${fingerprint(keyOf(target))}`;
}
