import path from "node:path";
import type { Project } from "../config/project.ts";
import { hasCode, messageOf } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import { isWithin, realPath, userHome } from "../core/paths.ts";
import { archiveLogs } from "../events/archive.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { bytesIn, discard, type Leftover } from "./leftovers.ts";
import { allStateDirs, knownProjects } from "./projects.ts";
import { sharedLeftovers } from "./runtimes.ts";
import { scanForSlop } from "./slop.ts";
import { leftoversIn } from "./state.ts";
import { type SweepOptions, sweepWorktrees, type WorktreeOutcome } from "./worktrees/sweep.ts";

/** Also the shape of `gc --json`. In a dry run it tells what would be done. */
export interface Collected {
  schema: 1;
  dryRun: boolean;
  days: number;
  archived: { path: string; bytes: number }[];
  pruned: { kind: Leftover["kind"] | "archive"; path: string; bytes: number }[];
  worktrees: WorktreeOutcome[];
  slop: { root: string; findings: Finding[] }[];
  /** What could not be done. Everything else still was. */
  problems: string[];
}

/** Cleans up after one project, or after all. */
export async function collectGarbage(
  only: Project | undefined,
  { days, dryRun = false }: SweepOptions,
): Promise<Collected> {
  const result: Collected = {
    schema: 1,
    dryRun,
    days,
    archived: [],
    pruned: [],
    worktrees: [],
    slop: [],
    problems: [],
  };
  const step = async (what: string, work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch (error) {
      result.problems.push(redactSecrets(`Could not ${what}: ${messageOf(error)}`));
    }
  };
  const projects = only ? [only] : knownProjects();
  const stateDirs = only ? [only.stateDir] : allStateDirs();

  // First, since pruning a worktree's state would look like activity in it.
  for (const project of new Map(projects.map((one) => [one.stateDir, one])).values()) {
    await step(`list the worktrees of ${project.root}`, () =>
      result.worktrees.push(...sweepWorktrees(project, { days, dryRun })),
    );
  }
  for (const folder of stateDirs) await step(`archive the logs in ${folder}`, () => archive(folder, result));
  for (const leftover of [...stateDirs.flatMap(leftoversIn), ...sharedLeftovers()]) {
    await step(`remove ${leftover.path}`, () => prune(leftover, result));
  }
  // The home folder, or one above it, is no project to scan.
  for (const project of projects.filter(({ root }) => !isWithin(root, realPath(userHome())))) {
    const { root } = project;
    await step(`scan ${root}`, async () => result.slop.push({ root, findings: await scanForSlop(project, dryRun) }));
  }
  return result;
}

function archive(stateDir: string, result: Collected): void {
  const { archived, expired } = archiveLogs(stateDir, { dryRun: result.dryRun });
  for (const { name, bytes } of archived) result.archived.push({ path: path.join(stateDir, name), bytes });
  for (const { name, bytes } of expired)
    result.pruned.push({ kind: "archive", path: path.join(stateDir, name), bytes });
}

function prune(leftover: Leftover, result: Collected): void {
  const bytes = bytesIn(leftover.path);
  try {
    if (!result.dryRun) discard(leftover.path);
    result.pruned.push({ ...leftover, bytes });
  } catch (error) {
    // Another run was first.
    if (!hasCode(error, "ENOENT")) throw error;
  }
}
