import path from "node:path";
import { DEFAULT_CONFIG } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { findProject, type Project, projectFor } from "../config/project.ts";
import { attempt, messageOf } from "../core/errors.ts";
import type { Objection } from "../core/finding.ts";
import { type Preview, previewEdits, resolveFile } from "../edits/preview.ts";
import { isProbe } from "../hosts/probe.ts";
import type { HookEvent } from "../hosts/protocol.ts";
import { lastProtectedPaths } from "../protect/state.ts";
import { mayHoldSecret } from "../secrets/hint.ts";
import { readLedger } from "../watch/ledger.ts";
import { type HookContext, hookNameOf } from "./context.ts";
import { handlersFor } from "./handlers.ts";

export interface Verdict {
  objections: Objection[];
  /** Why some guard could not run as configured. */
  faults: string[];
  /** Other things for the user to know. */
  notices?: string[];
  briefing?: string[];
  passed?: { how: "suppressed" | "resent"; rule: string }[];
}

export function workingFolder(event: HookEvent): string {
  return path.resolve(event.cwd || event.workspace || ".");
}

/** The first file that the event touches. */
export function subjectOf(event: HookEvent): string | undefined {
  const { action } = event;
  const file = action.kind === "change" ? action.edits[0]?.path : action.kind === "read" ? action.paths[0] : undefined;
  return file === undefined ? undefined : resolveFile(workingFolder(event), file);
}

/** An edited file's own project comes first, since an agent may work in another worktree than it started in. */
export function projectOf(event: HookEvent): Project {
  const edited = event.action.kind === "change" ? subjectOf(event) : undefined;
  const cwd = workingFolder(event);
  return (
    (edited === undefined ? undefined : findProject(path.dirname(edited))) ??
    findProject(cwd) ??
    projectFor(path.resolve(event.workspace || cwd))
  );
}

/** Runs the profile's handlers. One that fails does not silence the others. */
export async function judge(event: HookEvent, project: Project): Promise<Verdict> {
  const { profile, dlp } = enforcedIn(project);
  const handlers = handlersFor(hookNameOf(event), profile);
  if (handlers.length === 0) return { objections: [], faults: [] };

  const { config, problems } = isProbe(event) ? { config: DEFAULT_CONFIG, problems: [] } : await configFor(project);
  const cwd = workingFolder(event);
  const objections: Objection[] = [];
  const notices: string[] = [];
  const briefing: string[] = [];
  const passed: Verdict["passed"] = [];
  let preview: Preview | undefined;
  const context: HookContext = {
    event,
    cwd,
    project,
    config,
    profile,
    dlp,
    preview: () => (preview ??= previewEdits(event.action.kind === "change" ? event.action.edits : [], cwd)),
    raised: objections,
    brief: (text) => void briefing.push(text),
    isRefused: () => objections.some(({ decision }) => decision === "deny" || (decision === "ask" && !event.canAsk)),
    notify: (notice) => void notices.push(notice),
    notePassed: (how, rule) => void passed.push({ how, rule }),
  };

  const faults = problems.slice(0, 1).map((problem) => `${problem} The guards stay on.`);
  if (event.fault) faults.push(event.fault);
  const refusesWarnings = profile === "strict" && hookNameOf(event).startsWith("pre-");
  for (const { name, handle } of handlers) {
    try {
      const raised = await handle(context);
      objections.push(...(refusesWarnings ? raised.map(refuseWarning) : raised));
    } catch (error) {
      faults.push(`${name} could not run (${messageOf(error)}). Run vibelock doctor.`);
    }
  }
  return withoutSecrets({ objections, faults, notices, briefing, passed });
}

/** A mistake in the config must not unprotect anything. */
async function configFor(project: Project): ReturnType<typeof loadConfig> {
  const { config, problems } = await loadConfig(project);
  if (problems.length === 0) return { config, problems };
  const earlier = attempt(() => lastProtectedPaths(readLedger(project))) ?? [];
  return { config: { ...config, protectedPaths: [...new Set([...earlier, ...config.protectedPaths])] }, problems };
}

/** A message may quote a command, a path or a lock's reason. */
async function withoutSecrets(verdict: Verdict): Promise<Verdict> {
  if (Object.values(verdict).every(({ length }) => length === 0)) return verdict;
  const json = JSON.stringify(verdict);
  if (!mayHoldSecret(json.replaceAll("\\", ""))) return verdict;
  const { redactSecrets } = await import("../secrets/redact.ts");
  return JSON.parse(json, (_key, value: unknown) => (typeof value === "string" ? redactSecrets(value) : value));
}

function refuseWarning(objection: Objection): Objection {
  return objection.decision === "warn" ? { ...objection, decision: "deny" } : objection;
}
