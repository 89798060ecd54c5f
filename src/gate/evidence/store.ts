import fs from "node:fs";
import path from "node:path";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { listFolder, readText, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { isObject, tryParseJson } from "../../core/json.ts";

const VERSION = 1;
/** So that undoing an edit finds the run from before it. */
const KEPT_PER_COMMAND = 6;
const KEPT_IN_ALL = 40;

/** One run of one command. */
export interface Observation {
  /** From `keyOf`. The text is not stored, as it may hold a secret. */
  command: string;
  /** When it began. */
  at: number;
  /** Or where Codex will say so. */
  passed: boolean | { transcript: string; callId: string; showsFailure: boolean };
  tested: [name: string, id: string][];
  /** Caches and reports, whose content never matters. */
  outputs: string[];
  /** The other files that changed during the run. `isOwn` is whether the command is known to write them. */
  changed: { name: string; from?: string; to?: string; isOwn: boolean }[];
}

/** What could not be written still holds for this process, so that `check --run` works in a sandbox. */
const unsaved = new Map<string, Observation[]>();

export const keyOf = (command: string): string => fingerprint(command.trim());

const folderOf = ({ stateDir, root }: Project): string =>
  path.join(stateDir, `evidence-v${VERSION}`, fingerprint(root));

/** Each has a file of its own, so that parallel hooks lose nothing. Newest first. */
const namesIn = (folder: string): string[] =>
  listFolder(folder)
    .filter((name) => /^\d+-\w+\.json$/.test(name))
    .sort()
    .reverse();

export function saveObservation(project: Project, observation: Observation): void {
  const folder = folderOf(project);
  const ending = `-${observation.command}.json`;
  try {
    writePrivately(path.join(folder, observation.at + ending), JSON.stringify({ version: VERSION, ...observation }));
  } catch (error) {
    unsaved.set(folder, [observation, ...(unsaved.get(folder) ?? [])]);
    throw error;
  }
  const names = namesIn(folder);
  const old = [...names.filter((name) => name.endsWith(ending)).slice(KEPT_PER_COMMAND), ...names.slice(KEPT_IN_ALL)];
  for (const name of old) attempt(() => fs.rmSync(path.join(folder, name)));
}

/** Newest first. A damaged file is no evidence. */
export function readObservations(project: Project): Observation[] {
  const folder = folderOf(project);
  const stored = namesIn(folder).map((name) => tryParseJson(attempt(() => readText(path.join(folder, name)))));
  return [...(unsaved.get(folder) ?? []), ...stored.filter(isObservation)];
}

function isObservation(value: unknown): value is Observation {
  if (!isObject(value) || value.version !== VERSION) return false;
  const { passed, tested, outputs, changed } = value;
  const isListOf = (list: unknown, test: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && list.every(test);
  return (
    (typeof passed === "boolean" || isObject(passed)) &&
    isListOf(tested, Array.isArray) &&
    Array.isArray(outputs) &&
    isListOf(changed, isObject)
  );
}
