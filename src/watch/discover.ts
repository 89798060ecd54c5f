import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, readText } from "../core/files.ts";
import { COPY_LIMIT } from "../core/limits.ts";
import { gitPaths } from "../git/run.ts";
import { mayHoldLock } from "../locks/marker.ts";
import { readGitState, refsStamp } from "./git-state.ts";
import type { Ledger } from "./ledger.ts";
import { listPaths, readListing, writeListing } from "./listing.ts";

// Finds the files that have gained a lock. Each function returns those that the ledger does not have yet.

/** File times lag the clock by a tick. On disks that keep whole seconds, they lag by up to two. */
const CLOCK_SLACK_MS = 20;
const latestTrueTime = (changedAt: number): number => (changedAt % 1000 === 0 ? changedAt + 2000 : changedAt);

const entryAt = ({ root }: Project, file: string): fs.Stats | undefined =>
  attempt(() => fs.lstatSync(`${root}/${file}`, { throwIfNoEntry: false }));

/** Whether a path may have changed since it was last looked at. */
export function isUnseen(project: Project, ledger: Ledger, file: string): boolean {
  const changedAt = file in ledger.files ? undefined : entryAt(project, file)?.ctimeMs;
  return changedAt !== undefined && latestTrueTime(changedAt) >= ledger.surveyedAt && changedAt !== ledger.seen[file];
}

/** Those of `paths` that are new, or have changed since they were last looked at. */
export function unreadFiles(project: Project, ledger: Ledger, paths: string[]): string[] {
  const earlier = ledger.surveyedAt > 0 ? readListing(project) : new Set<string>();
  return paths.filter((file) => !earlier.has(file) || isUnseen(project, ledger, file));
}

/** Goes over the whole project, and reads what is new or has changed. */
export function survey(project: Project, ledger: Ledger): string[] {
  const startedAt = Date.now() - CLOCK_SLACK_MS;
  const paths = listPaths(project);
  const found = unreadFiles(project, ledger, paths).filter((file) => look(project, ledger, file));
  writeListing(project, ledger, new Set(paths));
  ledger.surveyedAt = startedAt;
  for (const [file, changedAt] of Object.entries(ledger.seen))
    if (latestTrueTime(changedAt) < startedAt) delete ledger.seen[file];
  if (ledger.git?.refs !== refsStamp(project)) ledger.git = readGitState(project);
  return found;
}

/** Looks at `paths`, at what is new in the folders among them, and at what a move of HEAD has changed. */
export function inspect(project: Project, ledger: Ledger, paths: string[]): string[] {
  const listing = readListing(project);
  const inFolders = paths.filter((file) => file.endsWith("/")).flatMap((folder) => namesIn(project, folder));
  const strangers = inFolders.filter((file) => !listing.has(file) && !listing.has(`${file}/`));
  const candidates = [...paths, ...strangers, ...changedWithHead(project, ledger)];
  const unseen = [...new Set(candidates)].filter((file) => isUnseen(project, ledger, file));

  // Only git can tell a new source file from build output.
  const unlisted = unseen.filter((file) => !listing.has(file) && !listing.has(`${file}/`));
  const admitted = unlisted.length > 0 ? listPaths(project, unlisted).filter((file) => !listing.has(file)) : [];
  for (const file of unlisted) ledger.seen[file] = entryAt(project, file)?.ctimeMs ?? 0;
  const toRead = [...unseen.filter((file) => listing.has(file)), ...admitted];
  if (admitted.length > 0) writeListing(project, ledger, new Set([...listing, ...admitted]));
  return toRead.filter((file) => look(project, ledger, file));
}

function namesIn(project: Project, folder: string): string[] {
  const names = listFolder(path.join(project.root, folder)).filter((name) => name !== ".git");
  return names.map((name) => path.posix.join(folder, name));
}

function changedWithHead(project: Project, ledger: Ledger): string[] {
  if (!project.repository || ledger.git?.refs === refsStamp(project)) return [];
  const from = ledger.git?.head;
  ledger.git = readGitState(project);
  const to = ledger.git?.head;
  if (!from || !to || from === to) return [];
  return attempt(() => gitPaths(project.root, ["diff-tree", "-r", "-z", "--name-only", "--relative", from, to])) ?? [];
}

function look(project: Project, ledger: Ledger, file: string): boolean {
  const stats = entryAt(project, file);
  if (!stats || file in ledger.files) return false;
  ledger.seen[file] = stats.ctimeMs;
  if (!stats.isFile() || stats.size > COPY_LIMIT) return false;
  return mayHoldLock(file, attempt(() => readText(path.join(project.root, file))) ?? "");
}
