import path from "node:path";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import { COPY_LIMIT } from "../core/limits.ts";
import { withholdCredentials } from "../secrets/withhold.ts";
import { openCalls, saveCall } from "../watch/calls.ts";
import {
  type Guarded,
  hasChanged,
  type Ledger,
  snapshotOf,
  stampOf,
  storeCopy,
  updateLedger,
} from "../watch/ledger.ts";
import { listPaths } from "../watch/listing.ts";
import { globsOf } from "./rules.ts";
import { guardFolders, ownFiles, protectedFiles, type Roles } from "./scan.ts";

/** Takes the disk as the good state of the guarded files. */
export function adoptGuarded(
  project: Project,
  config: Config,
  { everywhere = false, approved = [] as string[] } = {},
): Ledger {
  return updateLedger(project, (ledger) => {
    // As with locks, a call that is still running goes on answering to the old state.
    const changed = Object.entries(ledger.guarded.files).filter(
      ([file, good]) => hasChanged(project, file, good) && !approved.includes(file),
    );
    for (const call of changed.length > 0 ? openCalls(project) : []) {
      saveCall(project, { ...call, owedGuarded: { ...Object.fromEntries(changed), ...call.owedGuarded } });
    }
    refresh(project, config, ledger, everywhere);
    return ledger;
  });
}

export function refresh(project: Project, config: Config, ledger: Ledger, everywhere = false): void {
  const old = ledger.guarded;
  const isFresh = config.protectedPaths.length > 0 && (everywhere || old.globs !== globsOf(config));
  const starts = isFresh
    ? listPaths(project).flatMap((file) => (file.endsWith("/") ? file.slice(0, -1) : []))
    : Object.keys(old.folders);
  const { files, folders } = protectedFiles(project, config, starts);
  const roles: Roles = new Map([...ownFiles(project), ...files.map((file) => [file, "protected"] as const)]);
  const stateOf = (file: string, role: Guarded["role"]): Guarded => {
    const known = old.files[file];
    return { ...(known && !hasChanged(project, file, known) ? known : store(project, file, role)), role };
  };
  ledger.guarded = {
    globs: globsOf(config),
    files: Object.fromEntries([...roles].map(([file, role]) => [file, stateOf(file, role)])),
    folders: Object.fromEntries(
      [...folders, ...guardFolders(project)].map((folder) => [
        folder,
        { stamp: stampOf(statOf(path.join(project.root, folder))) },
      ]),
    ),
  };
}

function store(project: Project, file: string, role: Guarded["role"]): Omit<Guarded, "role"> {
  const stats = statOf(path.resolve(project.root, file));
  const isCopied = stats !== undefined && stats.size <= COPY_LIMIT;
  if (!isCopied) return { stamp: stampOf(stats), mode: stats?.mode ?? 0 };
  const now = snapshotOf(project, file);
  // The user has asked for a protected file to be put back whole.
  const bytes = role === "protected" ? now.bytes : now.bytes && withholdCredentials(file, now.bytes);
  return storeCopy(project, { ...now, bytes });
}
