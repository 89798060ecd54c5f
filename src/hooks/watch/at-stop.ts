import type { Objection } from "../../core/finding.ts";
import { endCall, openCalls } from "../../watch/calls.ts";
import { readLedger } from "../../watch/ledger.ts";
import { takeBackgroundWork } from "../../watch/turn.ts";
import type { HookContext } from "../context.ts";

import { callFor, recheck } from "./call.ts";

/** Since the last call, a person may have been at work as well. So only a turn that left a process running is undone. */
export async function atStop(context: HookContext, repeated: boolean): Promise<Objection[]> {
  const { event, project } = context;
  const ledger = readLedger(project);
  const mayUndo = takeBackgroundWork(project, event.conversation);
  const calls = openCalls(project);
  const own = calls.filter(({ conversation }) => conversation === event.conversation);
  for (const { key } of own) endCall(project, key);
  // Another agent's running command may be the author, and its own hook will judge it.
  if (!mayUndo && calls.length > own.length) return [];
  const objections = await recheck(context, ledger, { call: { ...callFor(context, ledger), indexStamp: 0 }, mayUndo });
  const broken = objections.filter(({ rule }) => rule !== "LOCK-03");
  for (const { file } of broken.filter(({ decision }) => decision === "warn")) {
    context.notify(`${file} changed outside the agent's calls, and was left as it is.`);
  }
  // A person editing their own settings is nothing to hold the turn for.
  return repeated ? [] : broken.filter(({ rule, decision }) => decision === "deny" || rule.startsWith("LOCK"));
}
