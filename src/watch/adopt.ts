import fs from "node:fs";
import type { Project } from "../config/project.ts";
import { listFolder } from "../core/files.ts";
import { mayHoldLock } from "../locks/marker.ts";
import { openCalls, saveCall } from "./calls.ts";
import { clearedChange } from "./cleared.ts";
import { inspect, survey } from "./discover.ts";
import {
  copyName,
  hasChanged,
  type Ledger,
  type Snapshot,
  snapshotOf,
  storeCopy,
  updateLedger,
  watchFolder,
} from "./ledger.ts";

/** Makes `now` the file's good state. */
export function accept(project: Project, ledger: Ledger, now: Snapshot, { parses = true } = {}): void {
  const old = ledger.files[now.file];
  delete ledger.files[now.file];
  if (!mayHoldLock(now.file, now.text ?? "")) return;
  ledger.files[now.file] = { ...storeCopy(project, now), parsed: parses ? undefined : (old?.parsed ?? old?.stamp) };
}

export function changedFiles(project: Project, ledger: Ledger): string[] {
  return Object.keys(ledger.files).filter((file) => hasChanged(project, file, ledger.files[file]));
}

/**
 * Takes the disk as the good state, since what changes between the agent's calls is a person's doing. It looks for new
 * locks in `paths`, or everywhere.
 */
export function adopt(project: Project, paths: string[] | "everywhere"): Ledger {
  return updateLedger(project, (ledger) => {
    const isSurvey = paths === "everywhere" || ledger.surveyedAt === 0;
    const changed = changedFiles(project, ledger);
    // A call that is still running may be the real author, so it goes on answering to the old state.
    const calls = changed.length > 0 ? openCalls(project) : [];
    for (const file of changed) {
      const [good, now] = [ledger.files[file], snapshotOf(project, file)];
      const cleared = clearedChange(project, good, now);
      if (good && (!cleared || cleared.proposal !== undefined)) for (const call of calls) call.owed[file] ??= good;
      accept(project, ledger, now, cleared);
    }
    for (const call of calls) saveCall(project, call);
    const found = isSurvey ? survey(project, ledger) : inspect(project, ledger, paths);
    for (const file of found) accept(project, ledger, snapshotOf(project, file));
    if (isSurvey) dropUnusedCopies(project, ledger);
    return ledger;
  });
}

function dropUnusedCopies(project: Project, ledger: Ledger): void {
  const states = [
    ledger.files,
    ledger.guarded.files,
    ...openCalls(project).flatMap(({ owed, owedGuarded = {} }) => [owed, owedGuarded]),
  ].flatMap((byFile) => Object.entries(byFile));
  const used = new Set(
    states.flatMap(([file, { stamp, parsed = stamp }]) => [copyName(file, stamp), copyName(file, parsed)]),
  );
  for (const name of listFolder(watchFolder(project, "copies"))) {
    if (!used.has(name)) fs.rmSync(watchFolder(project, "copies", name), { force: true });
  }
}
