import path from "node:path";
import type { Project } from "../config/project.ts";
import { listFolder, readText, statOf, writePrivately } from "../core/files.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import { compareLocks } from "./compare.ts";
import type { Lock } from "./lock.ts";

/** A person's leave to change one lock, for a time. It is kept afterwards, to back the commit. */
export interface Grant {
  version: 1;
  /** The working tree that it was given in. */
  root: string;
  file: string;
  reason: string;
  /** Every ID that the lock has had under this grant, since changing locked code changes its ID. */
  ids: string[];
  /** The file's other locks at the time, which stay locked even if they give the same reason. */
  otherIds: string[];
  /** Goes into the commit's trailer. */
  why: string;
  createdAt: number;
  expiresAt: number;
  /** The file after the last change that the grant covered; `null` if that deleted it. */
  outcome?: string | null;
}

const folderOf = (project: Project): string => path.join(project.stateDir, "grants");
const fileOf = (project: Project, grant: Grant): string =>
  path.join(folderOf(project), `${grant.createdAt}-${grant.ids[0]}.json`);

export const isActive = (grant: Grant): boolean => Date.now() < grant.expiresAt;

export function covers(grant: Grant, { file, id, reason }: Lock): boolean {
  return grant.file === file && (grant.ids.includes(id) || (grant.reason === reason && !grant.otherIds.includes(id)));
}

/** This working tree's grants, newest first, expired ones too. */
export function readGrants(project: Project): Grant[] {
  return listFolder(folderOf(project))
    .filter((name) => name.endsWith(".json"))
    .map((name) => tryParseJson(readText(path.join(folderOf(project), name))))
    .filter((grant): grant is Grant => isObject(grant) && grant.version === 1 && grant.root === project.root)
    .sort((a, b) => b.createdAt - a.createdAt);
}

export function saveGrant(project: Project, grant: Grant): void {
  writePrivately(fileOf(project, grant), JSON.stringify(grant));
}

/**
 * The grant under which `lock` may become what it is in `after`, the new text of its file. An expired grant backs
 * only the outcome that it covered while it lasted.
 */
export function backingGrant(project: Project, lock: Lock, after: string | undefined): Grant | undefined {
  return readGrants(project).find((grant) => {
    if (isActive(grant)) return covers(grant, lock);
    return grant.ids.includes(lock.id) && isOutcome(project, grant, lock, after);
  });
}

function isOutcome(project: Project, grant: Grant, lock: Lock, after: string | undefined): boolean {
  const file = path.join(project.root, grant.file);
  // No hook sees a person's own edit, but a file last saved before the grant ended holds nothing newer.
  const savedInTime = (statOf(file) ?? statOf(path.dirname(file)))?.mtimeMs ?? Number.POSITIVE_INFINITY;
  const outcome = savedInTime <= grant.expiresAt ? (readText(file) ?? null) : grant.outcome;
  if (outcome === undefined) return false;
  const { breaches } = compareLocks([{ file: lock.file, before: outcome ?? undefined, after }]);
  return !breaches.some((breach) => breach.decision === "deny" && !grant.otherIds.includes(breach.lock.id));
}

/** Notes a change that an active grant has let through. */
export function recordUse(project: Project, grant: Grant, lock: Lock, after: string | undefined): void {
  if (isActive(grant))
    saveGrant(project, { ...grant, ids: [...new Set([...grant.ids, lock.id])], outcome: after ?? null });
}
