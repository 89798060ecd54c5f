import type { Objection } from "../../core/finding.ts";
import { endCall, readCall } from "../../watch/calls.ts";
import { readLedger } from "../../watch/ledger.ts";
import { takeUnfinished } from "../../watch/rechecks.ts";
import type { HookContext } from "../context.ts";

import { recheck } from "./call.ts";

/** Does the rechecks of hooks that were killed. The present call is not to blame, so it is told and goes on. */
export async function resumeRechecks(context: HookContext): Promise<Objection[]> {
  const { project } = context;
  const objections: Objection[] = [];
  for (const { call, ...noted } of takeUnfinished(project)) {
    const request = { call: readCall(project, call.key) ?? call, ...noted };
    objections.push(...(await recheck(context, readLedger(project), request)));
    endCall(project, call.key);
  }
  return objections.map((objection) => ({ ...objection, decision: "warn" }));
}
