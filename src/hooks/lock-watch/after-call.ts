import type { Objection } from "../../core/finding.ts";
import { changedFiles } from "../../locks/watch/adopt.ts";
import { endCall, readCall } from "../../locks/watch/calls.ts";
import { readLedger } from "../../locks/watch/ledger.ts";
import type { HookContext } from "../context.ts";

import { callFor, recheck } from "./call.ts";

/** Between a command's end and its hook's start. */
const HOOK_DELAY_MS = 5000;

export async function afterCall(context: HookContext): Promise<Objection[]> {
  const { event, project } = context;
  const ledger = readLedger(project);
  const fresh = callFor(context, ledger);
  const isUnchanged = changedFiles(project, ledger).length === 0;
  const call = readCall(project, fresh.key) ?? { ...fresh, indexStamp: 0 };
  try {
    if (isUnchanged && Object.keys(call.owed).length === 0) return call.undone;
    // While the call waited for approval, the user may have been editing.
    const startedAt = event.durationMs === undefined ? undefined : Date.now() - event.durationMs - HOOK_DELAY_MS;
    return await recheck(context, { call, startedAt, mayUndo: true });
  } finally {
    endCall(project, call.key);
  }
}
