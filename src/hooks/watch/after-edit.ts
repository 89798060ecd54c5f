import { atConfiguredLevels } from "../../config/config.ts";
import type { Objection } from "../../core/finding.ts";
import { mayHoldLock } from "../../locks/marker.ts";
import { promptReminder } from "../../locks/objections.ts";
import { accept, adopt } from "../../watch/adopt.ts";
import { clearedChange } from "../../watch/cleared.ts";
import { hasChanged, readLedger, snapshotOf, updateLedger } from "../../watch/ledger.ts";
import { discardProposal } from "../../watch/proposals.ts";
import { whileNoted } from "../../watch/rechecks.ts";
import type { HookContext } from "../context.ts";
import { editedFiles } from "../edited-files.ts";

import { callFor } from "./call.ts";

/** An edit that landed as previewed is already judged. A host's looser matching may have put it elsewhere. */
export async function afterEdit(context: HookContext): Promise<Objection[]> {
  const { project, config } = context;
  const ledger = readLedger(project);
  const edited = editedFiles(context);
  const snapshots = edited.map((file) => snapshotOf(project, file));
  const changed = Object.keys(ledger.files).filter(
    (file) => edited.some((own) => `${file}/`.startsWith(`${own}/`)) && hasChanged(project, file, ledger.files[file]),
  );
  const cleared = snapshots.flatMap((now) => {
    const edit = changed.includes(now.file) && clearedChange(project, ledger.files[now.file], now);
    return edit ? { now, edit } : [];
  });
  if (cleared.length > 0) {
    updateLedger(project, (latest) => {
      for (const { now, edit } of cleared) accept(project, latest, now, edit);
    });
  }
  for (const { edit } of cleared) if (edit.proposal) discardProposal(project, edit.proposal);
  const reminders = atConfiguredLevels(
    config,
    cleared.flatMap(({ edit }) => edit.regenerated.map(promptReminder)),
  );
  // Whatever this edit did to a guarded file was judged, or approved, before it ran.
  if (edited.some((file) => Object.hasOwn(ledger.guarded.files, file)))
    (await import("../../protect/enforce.ts")).adoptGuarded(project, config, { approved: edited });
  const request = { project, config, call: callFor(context, ledger), edited, mayUndo: true };
  const recheck = async (): Promise<Objection[]> => (await import("../../locks/enforce.ts")).recheckLocks(request);
  const undone = cleared.length < changed.length ? await whileNoted(project, request, recheck) : [];
  const gained = snapshots.filter(({ file, text = "" }) => !(file in ledger.files) && mayHoldLock(file, text));
  if (gained.length > 0)
    adopt(
      project,
      gained.map(({ file }) => file),
    );
  return [...undone, ...reminders];
}
