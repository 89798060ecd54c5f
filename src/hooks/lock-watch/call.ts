import type { Objection } from "../../core/finding.ts";
import { fingerprint } from "../../core/hash.ts";
import type { Call } from "../../locks/watch/calls.ts";
import { indexStamp } from "../../locks/watch/git-state.ts";
import type { Ledger } from "../../locks/watch/ledger.ts";
import type { Recheck } from "../../locks/watch/recheck.ts";
import type { HookContext } from "../context.ts";

export function callFor({ event, project }: HookContext, ledger: Ledger): Call {
  const key = fingerprint(JSON.stringify([event.conversation, event.callId ?? event.action]));
  return {
    key,
    conversation: event.conversation,
    git: ledger.git,
    indexStamp: indexStamp(project),
    owed: {},
    undone: [],
  };
}

export async function recheck(
  context: HookContext,
  request: Omit<Recheck, "project" | "config">,
): Promise<Objection[]> {
  const { project, config } = context;
  const objections = (await import("../../locks/enforce.ts")).recheck({ project, config, ...request });
  const files = new Set(objections.filter(({ decision }) => decision === "deny").map(({ file }) => file));
  if (files.size > 0)
    context.notify(`a change to locked code was undone in ${[...files].join(", ")}. See vibelock locks review.`);
  return objections;
}
