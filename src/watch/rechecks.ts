import fs from "node:fs";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf, writePrivately } from "../core/files.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { wasCutShort } from "../core/running.ts";
import { asCall, type Recheck } from "./calls.ts";
import { watchFolder } from "./ledger.ts";

// A host may kill a hook that is about to undo a change. Without a note, the next would take it for a person's.

type Noted = Pick<Recheck, "call" | "edited" | "startedAt" | "endedAt" | "mayUndo">;

const noteOf = (project: Project, name = ""): string => watchFolder(project, "rechecks-v1", name);

/** Keeps a note of `recheck` for as long as `work` takes. One that is being done again gets none. */
export async function whileNoted<T>(project: Project, recheck: Noted, work: () => Promise<T>): Promise<T> {
  const { call, edited, startedAt, endedAt, mayUndo } = recheck;
  if (!mayUndo || endedAt !== undefined) return work();
  const name = String(process.pid);
  attempt(() =>
    writePrivately(noteOf(project, name), JSON.stringify({ call, edited, startedAt, endedAt: Date.now() })),
  );
  try {
    return await work();
  } finally {
    dropNote(project, name);
  }
}

/** The folder goes too, so that one `stat` tells a hook that there is nothing to finish. */
function dropNote(project: Project, name: string): void {
  attempt(() => fs.unlinkSync(noteOf(project, name)));
  attempt(() => fs.rmdirSync(noteOf(project)));
}

/** Each is handed out once, as the recheck itself may be what ends the process. */
export function takeUnfinished(project: Project): Noted[] {
  if (!statOf(noteOf(project))) return [];
  return listFolder(noteOf(project)).flatMap((name) => {
    const file = noteOf(project, name);
    if (!wasCutShort(Number(/\d+/.exec(name)), statOf(file)?.mtimeMs ?? 0)) return [];
    const { call: stored, edited, startedAt, endedAt } = asObject(tryParseJson(attempt(() => readText(file))));
    dropNote(project, name);
    const call = asCall(stored);
    if (!call || typeof endedAt !== "number") return [];
    const files = Array.isArray(edited) ? edited.map(String) : undefined;
    return { call, edited: files, startedAt: Number(startedAt) || 0, endedAt, mayUndo: true };
  });
}
