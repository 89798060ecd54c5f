import type { Project } from "../config/project.ts";
import { transientFile, writeTransient } from "../config/transient.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import type { Lock } from "../locks/lock.ts";
import type { Good, Snapshot } from "./ledger.ts";

/** An edit that was judged before the write, so that it need not be judged again after it. */
export interface Cleared {
  /** The stamp of the good state that it was judged against. */
  from: string | undefined;
  after: string;
  /** Set when it counts only if the user says yes: the proposal that stands for it until then. */
  proposal?: string;
  parses: boolean;
  regenerated: Lock[];
}

const fileOf = (project: Project, file: string): string =>
  transientFile(project, `cleared-${fingerprint(`${project.root}/${file}`)}`);

export function clear(project: Project, file: string, cleared: Cleared): void {
  writeTransient(fileOf(project, file), JSON.stringify(cleared));
}

/** The cleared edit that has turned `good` into `now`, if there is one. */
export function clearedChange(project: Project, good: Good | undefined, now: Snapshot): Cleared | undefined {
  const stored = asObject(tryParseJson(attempt(() => readText(fileOf(project, now.file)))));
  const fits = now.text !== undefined && stored.after === now.text && stored.from === good?.stamp;
  return fits ? (stored as unknown as Cleared) : undefined;
}
