import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt, UserError } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { folded } from "../core/spelling.ts";
import { decodeText, oneLine } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { gitPaths } from "../git/run.ts";
import { listPaths } from "../watch/listing.ts";
import { findLocks } from "./find.ts";
import type { Lock } from "./lock.ts";

export function locksIn(project: Project, file: string): Lock[] {
  return findLocks(file, attempt(() => readText(path.join(project.root, file))) ?? "");
}

export function committedLocks(project: Project, files: string[]): Lock[] {
  const blobs =
    attempt(() =>
      readBlobs(
        project.root,
        files.map((file) => `HEAD:./${file}`),
      ),
    ) ?? [];
  return files.flatMap((file, at) => findLocks(file, (blobs[at] && decodeText(blobs[at])?.text) ?? ""));
}

/** Every lock in the files that git does not ignore. */
export function allLocks(project: Project): Lock[] {
  // Git may spell a name in another case than the disk does, or compose its accents.
  const isOwnFile = (file: string): boolean =>
    folded(realPath(path.join(project.root, file))) === folded(path.join(project.root, file));
  const files = listPaths(project).filter((file) => !file.endsWith("/"));
  return files
    .sort()
    .flatMap((file) => locksIn(project, file))
    .filter(({ file }) => isOwnFile(file));
}

/** `file:line` as the user typed it, from `cwd` or else from the project's root. */
export function parsePlace(project: Project, cwd: string, place: string): { file: string; line: number } {
  const [, name, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(place) ?? [];
  if (name === undefined)
    throw new UserError(`"${oneLine(place)}" is not a place. Give it as file:line, such as src/pay.py:12.`);
  const candidates = [path.resolve(cwd, name), path.resolve(project.root, name)];
  const file = realPath(candidates.find(statOf) ?? path.resolve(cwd, name));
  if (!isWithin(project.root, file)) throw new UserError(`${oneLine(name)} is outside the project ${project.root}.`);
  return { file: displayPath(project.root, file), line: Number(line) };
}

/** The lock that an ID or a `file:line` names. One that was edited by hand may now exist only at HEAD. */
export function resolveLock(project: Project, cwd: string, target: string): Lock {
  const lock = target.includes(":") ? lockAt(project, parsePlace(project, cwd, target)) : lockWithId(project, target);
  if (!lock) throw new UserError(`There is no lock at "${oneLine(target)}". See vibelock locks list.`);
  return lock;
}

function lockAt(project: Project, { file, line }: { file: string; line: number }): Lock | undefined {
  const innermost = (locks: Lock[]): Lock | undefined =>
    locks.findLast((lock) => lock.line <= line && line <= lock.endLine);
  const current = locksIn(project, file);
  const gone = (): Lock[] => committedLocks(project, [file]).filter((old) => !current.some(({ id }) => id === old.id));
  return innermost(current) ?? innermost(gone());
}

function lockWithId(project: Project, id: string): Lock | undefined {
  const changed = (...args: string[]): string[] =>
    attempt(() =>
      gitPaths(project.root, ["diff", "-z", "--name-only", "--no-renames", "--relative", ...args, "HEAD"]),
    ) ?? [];
  const isIt = (lock: Lock): boolean => lock.id === id.toLowerCase();
  return (
    allLocks(project).find(isIt) ??
    committedLocks(project, [...new Set([...changed(), ...changed("--cached")])]).find(isIt)
  );
}

/** For an agent that tried to unlock `targets`: a sentence on why each lock is there. */
export function reasonsFor(project: Project, cwd: string, targets: string[]): string {
  const locks = targets.slice(0, 3).flatMap((target) => attempt(() => resolveLock(project, cwd, target)) ?? []);
  return locks.map(({ id, reason }) => ` Lock ${id} is the owner's policy: "${oneLine(reason)}".`).join("");
}
