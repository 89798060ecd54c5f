import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import { hasConflict } from "../../core/text.ts";
import { loadOwnGuards } from "../../guards/own.ts";
import { mayHoldLock } from "../../locks/marker.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { refsStamp } from "../../watch/git-state.ts";
import { isEditorsFile, isInDependencies } from "../places.ts";
import type { Round } from "../reports.ts";
import { isGitWriting, isMerging } from "../surroundings.ts";
import { guardFindings } from "./guards.ts";
import { type Change, changesInGit } from "./in-git.ts";
import { lockFindings } from "./locks.ts";
import { type Pin, readMemory, writeMemory } from "./memory.ts";
import { changesWithoutGit } from "./without-git.ts";

/** Of those that wait for their branch to be checked out again. */
const MOST_IDLE_PINS = 200;
const FILES_PER_ROUND = 300;
const FILES_BEFORE_A_BROKEN_LOCK = 20;

/** All that is wrong now with what has changed. Files that an earlier round has judged are not judged again. */
export async function checkRound(project: Project, isFirst: boolean): Promise<Round> {
  const [{ config, problems: ofConfig }, own] = await Promise.all([loadConfig(project), loadOwnGuards(project)]);
  const nothing: Round = { version: 1, findings: [], problems: [...ofConfig, ...own.problems].map(redactSecrets) };
  const refs = refsStamp(project);
  if (isGitWriting(project)) return { ...nothing, held: "busy" };
  if (isMerging(project)) return { ...nothing, held: "merging" };

  const memory = readMemory(project);
  const top = project.repository?.root;
  const all: Change[] = top ? changesInGit(project, top, memory, isFirst) : changesWithoutGit(project, memory, isFirst);
  const changes = all.filter(
    ({ formerly, file, after }) => !isEditorsFile(formerly) && !isInDependencies(file) && !hasConflict(after),
  );
  const context = { project, config, ownGuards: own.guards };
  const ofLocks = lockFindings(changes, context, memory).filter(({ severity }) => severity !== "note");
  const isUrgent = ofLocks.some(({ file }) => !memory.open.includes(file));
  const most = isUrgent ? FILES_BEFORE_A_BROKEN_LOCK : FILES_PER_ROUND;
  const { findings: ofGuards, waiting } = await guardFindings(changes, context, memory, most);
  const findings = [...ofLocks, ...ofGuards]
    .map((finding) => ({ ...finding, message: redactSecrets(finding.message), fix: redactSecrets(finding.fix) }))
    .sort((one, other) => Number(one.file > other.file) - Number(one.file < other.file) || one.line - other.line);
  if (isGitWriting(project) || isMerging(project) || refs !== refsStamp(project)) return { ...nothing, held: "busy" };

  const open = new Set(findings.map(({ file }) => file));
  const pins = pinsToKeep(memory.pins, all, new Set([...open, ...waiting]));
  writeMemory(project, { ...memory, refs, pins, open: [...open] });
  return { ...nothing, findings, more: waiting.length > 0 };
}

/** A file that is committed and in order becomes the past. */
function pinsToKeep(pins: Pin[], changes: Change[], unsettled: Set<string>): Pin[] {
  const pinned = changes.filter((change) => change.pinned);
  const isOpen = ({ file, formerly, after, pinned }: Change): boolean =>
    unsettled.has(file) || unsettled.has(formerly) || after !== pinned?.atHead;
  const hasLocks = ({ file, before = "", after = "" }: Change): boolean => mayHoldLock(file, `${before}\n${after}`);
  // A lock may have moved from one of these files to another, so they stay or go together.
  const keepsLocks = pinned.some((change) => isOpen(change) && hasLocks(change));
  const kept = pinned.filter((change) => isOpen(change) || (keepsLocks && hasLocks(change)));
  const inUse = new Set(pinned.map((change) => change.pinned?.pin));
  const idle = pins.filter((pin) => !inUse.has(pin)).slice(-MOST_IDLE_PINS);
  return [...idle, ...kept.flatMap((change) => change.pinned?.pin ?? [])];
}
