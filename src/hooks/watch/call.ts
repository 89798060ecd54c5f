import { DEFAULT_CONFIG } from "../../config/config.ts";
import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import type { Objection } from "../../core/finding.ts";
import { fingerprint } from "../../core/hash.ts";
import { isAnyConfig } from "../../protect/rules.ts";
import { guardedHasChanged, lastProtectedPaths } from "../../protect/state.ts";
import { changedFiles } from "../../watch/adopt.ts";
import type { Call, Recheck } from "../../watch/calls.ts";
import { indexStamp } from "../../watch/git-state.ts";
import { hasChanged, type Ledger } from "../../watch/ledger.ts";
import { whileNoted } from "../../watch/rechecks.ts";
import type { HookContext } from "../context.ts";

export function callFor({ event, project }: HookContext, ledger: Ledger): Call {
  // A tool's input can nest deeper than the stack.
  const identity = attempt(() => JSON.stringify([event.conversation, event.callId ?? event.action]));
  const key = fingerprint(identity ?? String(event.conversation));
  return {
    key,
    conversation: event.conversation,
    git: ledger.git,
    indexStamp: indexStamp(project),
    owed: {},
    undone: [],
  };
}

type Request = Omit<Recheck, "project" | "config">;

/** Compares whatever has changed with its good state. */
export async function recheck(context: HookContext, ledger: Ledger, request: Request): Promise<Objection[]> {
  const { project } = context;
  const { call } = request;
  const inGuarded = call.owedGuarded !== undefined || guardedHasChanged(project, ledger);
  if (!inGuarded && !locksMayDiffer(project, ledger, call)) return [];
  return whileNoted(project, request, () => compare(context, ledger, request, inGuarded));
}

function locksMayDiffer(project: Project, ledger: Ledger, { owed }: Call): boolean {
  return Object.keys(owed).length > 0 || changedFiles(project, ledger).length > 0;
}

/** Guarded files go first, as one may hold locks too. */
async function compare(
  context: HookContext,
  ledger: Ledger,
  request: Request,
  inGuarded: boolean,
): Promise<Objection[]> {
  const { project, config } = context;
  const objections: Objection[] = [];
  if (inGuarded) {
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
  if (!inGuarded || locksMayDiffer(project, ledger, request.call)) {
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
