import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { asArray, tryParseJson } from "../core/json.ts";
import { hasChanged, type Ledger, readLedger } from "../watch/ledger.ts";
import { globsOf } from "./rules.ts";

/** Whether any guarded file, or any folder where a protected one could appear, has changed. */
export function guardedHasChanged(project: Project, { guarded }: Ledger): boolean {
  const states = [...Object.entries(guarded.files), ...Object.entries(guarded.folders)];
  return states.some(([file, state]) => hasChanged(project, file, state));
}

/** The ledger, with the disk taken as the good state of the guarded files. */
export async function currentGuarded(project: Project, config: Config, ledger = readLedger(project)): Promise<Ledger> {
  if (ledger.guarded.globs === globsOf(config) && !guardedHasChanged(project, ledger)) return ledger;
  return (await import("./enforce.ts")).adoptGuarded(project, config);
}

/** The `protectedPaths` of the last config that was used, for when the present one is broken or under judgement. */
export function lastProtectedPaths({ guarded }: Ledger): string[] {
  return asArray(tryParseJson(guarded.globs)).map(String);
}
