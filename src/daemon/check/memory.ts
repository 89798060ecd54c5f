import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { readText, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { watcherFile } from "../places.ts";
import type { Marked } from "../reports.ts";

/** A version of a file that was committed under watch. Wherever HEAD has it, it is compared with an older one. */
export interface Pin {
  file: string;
  /** See `versionOf`. */
  content: string;
  commit: string;
  /** The commit that has the older version, and the file's name there. */
  from: string;
  formerly: string;
}

/** What one check leaves for the next. */
export interface Memory {
  version: 1;
  /** The newest entry of HEAD's reflog that has been read. */
  reflog?: string;
  /** See `refsStamp`. */
  refs?: string;
  pins: Pin[];
  /** The last intact text of files with locks that are not committed yet. */
  intact: [file: string, text: string][];
  /** What the guards found in each changed file, and the key of all that went into it. */
  judged: [file: string, { key: string; findings: Marked[] }][];
  /** The files that have findings. */
  open: string[];
}

export const versionOf = (text: string | undefined): string => (text === undefined ? "" : fingerprint(text));

export function readMemory(project: Project): Memory {
  const stored = asObject(tryParseJson(attempt(() => readText(watcherFile(project, "memory.json")))));
  const isSound = stored.version === 1 && [stored.pins, stored.intact, stored.judged, stored.open].every(Array.isArray);
  return isSound ? (stored as unknown as Memory) : { version: 1, pins: [], intact: [], judged: [], open: [] };
}

export function writeMemory(project: Project, memory: Memory): void {
  writePrivately(watcherFile(project, "memory.json"), JSON.stringify(memory));
}
