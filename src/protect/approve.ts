import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { openCalls, saveCall } from "../watch/calls.ts";
import { hasChanged, readLedger } from "../watch/ledger.ts";
import { adoptGuarded } from "./adopt.ts";

/** Takes `files` as they now are for the good state. A tool call that is still running would otherwise undo them. */
export function adoptApproved(project: Project, config: Config, files: string[]): void {
  for (const call of openCalls(project)) {
    const owed = Object.entries(call.owedGuarded ?? {}).filter(([file]) => !files.includes(file));
    saveCall(project, { ...call, owedGuarded: Object.fromEntries(owed) });
  }
  adoptGuarded(project, config, { approved: files });
}

/** Whether no guarded file has a change that the hooks have yet to judge. */
export function isGuardedAsItWas(project: Project): boolean {
  const owed = openCalls(project).flatMap(({ owedGuarded = {} }) => Object.entries(owedGuarded));
  const states = [...Object.entries(readLedger(project).guarded.files), ...owed];
  return !states.some(([file, good]) => hasChanged(project, file, good));
}
