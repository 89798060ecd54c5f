import path from "node:path";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readBytes, readText, writeAtomically } from "../core/files.ts";
import { decodeText, encodeText, oneLine } from "../core/text.ts";
import { adopt } from "../watch/adopt.ts";
import { covers, type Grant, isActive, readGrants, saveGrant } from "./grants.ts";
import { withLock } from "./insert.ts";
import { committedLocks, locksIn } from "./list.ts";
import type { Lock } from "./lock.ts";

export function addLock(
  project: Project,
  { file, line }: { file: string; line: number },
  reason: string,
): Lock | undefined {
  const absolute = path.join(project.root, file);
  const bytes = readBytes(absolute);
  const decoded = bytes && decodeText(bytes);
  if (!decoded) throw new UserError(`${oneLine(file)} ${bytes ? "is not a text file" : "does not exist"}.`);
  const text = withLock(file, decoded.text, line, reason);
  const encoded = encodeText({ ...decoded, text });
  if (decodeText(encoded)?.text !== text)
    throw new UserError(`${oneLine(file)} is not saved as Unicode, and cannot hold that reason.`);
  const earlier = locksIn(project, file).map(({ id }) => id);
  writeAtomically(absolute, encoded);
  adopt(project, [file]);
  return locksIn(project, file).findLast(({ id }) => !earlier.includes(id));
}

/** A grant, not yet saved, for `lock` and for what it was at HEAD or has since become. */
export function grantFor(project: Project, lock: Lock, why: string, durationMs: number): Grant {
  const { file, reason } = lock;
  const committed = committedLocks(project, [file]);
  const both = [...locksIn(project, file), ...committed];
  const isUnchanged = ({ id }: Lock): boolean => both.filter((other) => other.id === id).length > 1;
  // If this lock has not changed, any other with its reason is a different one.
  const kin =
    isUnchanged(lock) || committed.length === 0
      ? []
      : both.filter((other) => other.reason === reason && !isUnchanged(other));
  const ids = [...new Set([lock.id, ...kin.map(({ id }) => id)])];
  const otherIds = [...new Set(both.map(({ id }) => id))].filter((id) => !ids.includes(id));
  const createdAt = Date.now();
  return {
    version: 1,
    root: project.root,
    file,
    reason,
    ids,
    otherIds,
    why: oneLine(why),
    createdAt,
    expiresAt: createdAt + durationMs,
  };
}

/** Ends a grant now, with what the file holds as the outcome that it covered. */
export function endGrant(project: Project, grant: Grant): void {
  saveGrant(project, {
    ...grant,
    expiresAt: Date.now(),
    outcome: readText(path.join(project.root, grant.file)) ?? null,
  });
}

/** Ends the active grants for `locks`, or all of them. */
export function relock(project: Project, locks: Lock[]): Grant[] {
  const grants = readGrants(project).filter(
    (grant) => isActive(grant) && (locks.length === 0 || locks.some((lock) => covers(grant, lock))),
  );
  for (const grant of grants) endGrant(project, grant);
  return grants;
}
