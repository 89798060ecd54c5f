import { spareFolder } from "../../config/spare.ts";
import type { Objection } from "../../core/finding.ts";
import { endCall, readCall } from "../../watch/calls.ts";
import { readLedger } from "../../watch/ledger.ts";
import type { HookContext } from "../context.ts";

import { callFor, recheck } from "./call.ts";

/** Between a command's end and its hook's start. */
const HOOK_DELAY_MS = 5000;

export async function afterCall(context: HookContext): Promise<Objection[]> {
  const { event, project } = context;
  const ledger = readLedger(project);
  const fresh = callFor(context, ledger);
  const begun = readCall(project, fresh.key);
  // The command may have freed the full disk on which it began, and its good state is where it was noted.
  const spareDir = begun || project.spareDir ? undefined : spareFolder(project);
  if (spareDir && readCall({ ...project, spareDir }, fresh.key))
    return afterCall({ ...context, project: { ...project, spareDir } });
  const call = begun ?? { ...fresh, indexStamp: 0 };
  try {
    // While the call waited for approval, the user may have been editing.
    const startedAt = event.durationMs === undefined ? undefined : Date.now() - event.durationMs - HOOK_DELAY_MS;
    const objections = await recheck(context, ledger, { call, startedAt, mayUndo: true });
    // Another hook may have undone this call's work while it was being rechecked.
    return [...(readCall(project, call.key) ?? call).undone, ...objections];
  } finally {
    endCall(project, call.key);
  }
}
