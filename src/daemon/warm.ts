import path from "node:path";
import { loadConfig } from "../config/load.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { packagePath, vibelockHome } from "../core/paths.ts";
import { refreshSymbols } from "../index/refresh.ts";
import { mayHoldLock } from "../locks/marker.ts";
import { launchedRuntimes } from "../setup/launchers.ts";
import { adopt } from "../watch/adopt.ts";
import { openCalls } from "../watch/calls.ts";
import { unreadFiles } from "../watch/discover.ts";
import { readLedger, updateLedger } from "../watch/ledger.ts";
import { listPaths, writeListing } from "../watch/listing.ts";

const INDEXING_MS = 120_000;
/** The coarsest clock that a disk may have. */
const CLOCK_SLACK_MS = 2000;

/** Does the reading that the next hook would have to do. */
export async function warmIndexes(project: Project): Promise<void> {
  if (openCalls(project).length > 0) return;
  if (readLedger(project).surveyedAt === 0) adopt(project, "everywhere");
  else ruleOutNewLocks(project);
  if (isHooksBuild()) await refreshSymbols({ project, config: (await loadConfig(project)).config }, INDEXING_MS);
}

/**
 * Only a hook knows whose change it is looking at, so the good state of a file is never set here. This notes that no
 * other file has gained a lock. If one has, all is left for the hook to find.
 */
function ruleOutNewLocks(project: Project): void {
  const startedAt = Date.now() - CLOCK_SLACK_MS;
  const before = readLedger(project);
  const paths = listPaths(project);
  const holdsLock = (file: string): boolean =>
    mayHoldLock(file, attempt(() => readText(path.join(project.root, file))) ?? "");
  if (unreadFiles(project, before, paths).some((file) => !(file in before.files) && holdsLock(file))) return;
  updateLedger(project, (ledger) => {
    if (startedAt <= ledger.surveyedAt || JSON.stringify(ledger) !== JSON.stringify(before)) return;
    writeListing(project, ledger, new Set(paths));
    ledger.surveyedAt = startedAt;
    for (const [file, changedAt] of Object.entries(ledger.seen))
      if (changedAt + CLOCK_SLACK_MS < startedAt) delete ledger.seen[file];
  });
}

/** Two builds would each throw the other's symbol index away. */
function isHooksBuild(): boolean {
  const sizeIn = (folder: string): number | undefined => statOf(path.join(folder, "dist", "cli.cjs"))?.size;
  return launchedRuntimes().every(
    (name) => sizeIn(path.join(vibelockHome(), "runtime", name)) === sizeIn(packagePath()),
  );
}
