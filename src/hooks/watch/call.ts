import { DEFAULT_CONFIG } from "../../config/config.ts";
import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import type { Objection } from "../../core/finding.ts";
import { fingerprint } from "../../core/hash.ts";
import { isAnyConfig } from "../../protect/rules.ts";
import { guardedHasChanged, lastProtectedPaths } from "../../protect/state.ts";
import { changedFiles } from "../../watch/adopt.ts";
import type { Call, Recheck } from "../../watch/calls.ts";
import { indexStamp } from "../../watch/git-state.ts";
import { hasChanged, type Ledger } from "../../watch/ledger.ts";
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

/** Compares whatever has changed with its good state. Guarded files go first, as one may hold locks too. */
export async function recheck(
  context: HookContext,
  ledger: Ledger,
  request: Omit<Recheck, "project" | "config">,
): Promise<Objection[]> {
  const { project, config } = context;
  const { owed, owedGuarded } = request.call;
  const objections: Objection[] = [];
  if (owedGuarded || guardedHasChanged(project, ledger)) {
    const { recheckGuarded } = await import("../../protect/enforce.ts");
    // The change to judge may be one to the config itself.
    const protectedPaths = lastProtectedPaths(ledger);
    objections.push(
      ...recheckGuarded({
        project,
        config: configIsAsItWas(project, ledger) ? config : { ...DEFAULT_CONFIG, protectedPaths },
        ...request,
      }),
    );
  }
  if (Object.keys(owed).length > 0 || changedFiles(project, ledger).length > 0) {
    const { recheckLocks } = await import("../../locks/enforce.ts");
    const current = objections.length > 0 ? (await loadConfig(project)).config : config;
    objections.push(...recheckLocks({ project, config: current, ...request }));
  }
  const files = new Set(objections.filter(({ decision }) => decision === "deny").map(({ file }) => file));
  if (files.size > 0) context.notify(`a change was undone in ${[...files].join(", ")}. See vibelock locks review.`);
  return objections;
}

function configIsAsItWas(project: Project, { guarded }: Ledger): boolean {
  return Object.entries(guarded.files).every(([file, good]) => !isAnyConfig(file) || !hasChanged(project, file, good));
}
