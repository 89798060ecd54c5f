import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder } from "../core/files.ts";
import { DAY_MS } from "../core/time.ts";

/** Something of vibelock's own that can go. */
export interface Leftover {
  kind: "cache" | "conversation" | "temporary" | "runtime";
  path: string;
}

/** What is at `file` itself. Nothing here follows a link, as it may lead out of the state folder. */
export const entryAt = (file: string): fs.Stats | undefined => attempt(() => fs.lstatSync(file));

export function isOlder(file: string, days: number): boolean {
  return (entryAt(file)?.mtimeMs ?? Infinity) < Date.now() - days * DAY_MS;
}

/** The paths below `folder` whose names match `pattern`, one step for each level. */
export function matching(folder: string, [step, ...rest]: (string | RegExp)[]): string[] {
  if (step === undefined) return [folder];
  return listFolder(folder)
    .filter((name) => (typeof step === "string" ? name === step : step.test(name)))
    .map((name) => path.join(folder, name))
    .filter((file) => (rest.length > 0 ? entryAt(file)?.isDirectory() : !entryAt(file)?.isSymbolicLink()))
    .flatMap((file) => matching(file, rest));
}

export function bytesIn(file: string): number {
  const stats = entryAt(file);
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return listFolder(file).reduce((sum, name) => sum + bytesIn(path.join(file, name)), 0);
}

/** The names that `writeAtomically` and `discard` give. */
export const TEMPORARY = /\.\d+\.vibelock-tmp$/;

/** A folder is first renamed, so that an interrupted run leaves no half of it where a hook would look. */
export function discard(file: string): void {
  const isWhole = entryAt(file)?.isDirectory() && !TEMPORARY.test(file);
  const doomed = isWhole ? path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.vibelock-tmp`) : file;
  if (isWhole) fs.renameSync(file, doomed);
  fs.rmSync(doomed, { recursive: true, force: true });
}
