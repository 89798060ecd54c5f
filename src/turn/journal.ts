import fs from "node:fs";
import type { Project } from "../config/project.ts";
import { transientFile } from "../config/transient.ts";
import { readText } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { appendJsonLine } from "../core/json-lines.ts";
import type { Snapshot } from "./snapshot.ts";

/** What a conversation has done since its last stop. `key` pairs a command's end with its beginning. */
type Note =
  | { kind: "edit"; files: string[] }
  | { kind: "begin"; key: string; command?: string; removal?: string; callId?: string; transcript?: string }
  | { kind: "end"; key: string; succeeded?: boolean }
  | ({ kind: "snapshot" } & Snapshot)
  | { kind: "held" };

export type Entry = Note & { at: number };

function journalOf(project: Project, conversation: string | undefined): string {
  return transientFile(project, `turn-v1-${fingerprint(`${project.root}\0${conversation}`)}`);
}

export function note(project: Project, conversation: string | undefined, what: Note, at = Date.now()): void {
  appendJsonLine(journalOf(project, conversation), { ...what, at });
}

/** Empties the journal, so that nothing in it is judged twice. */
export function takeJournal(project: Project, conversation: string | undefined): Entry[] {
  const file = journalOf(project, conversation);
  const lines = readText(file)?.split("\n") ?? [];
  fs.rmSync(file, { force: true });
  return lines.map(tryParseJson).filter((entry): entry is Entry => isObject(entry) && typeof entry.at === "number");
}
