import path from "node:path";
import { isWithin } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { matchesName } from "./glob.ts";
import { shown } from "./value.ts";

/** What a path argument names. */
export interface Target {
  /** As far as it is spelled out: absolute, with links resolved. */
  path: string;
  /** The segments from the first wildcard or unknown part on. */
  rest: string[];
}

/** Whether `target` is `folder` or lies above it, so that deleting it takes all of `folder` too. */
export function covers({ path: start, rest }: Target, folder: string): boolean {
  if (!isWithin(start, folder)) return false;
  const names = segmentsBelow(start, folder);
  return rest.length <= names.length && rest.every((pattern, at) => matchesName(pattern, names[at] ?? ""));
}

/** Whether `target` is `folder` or lies below it. */
export function liesIn({ path: start, rest }: Target, folder: string): boolean {
  if (isWithin(folder, start)) return true;
  if (rest.length === 0 || !isWithin(start, folder)) return false;
  return segmentsBelow(start, folder).every((name, at) => matchesName(rest[at] ?? "", name));
}

export function segmentsBelow(folder: string, file: string): string[] {
  return path.relative(folder, file).split(path.sep).filter(Boolean);
}

export function wholePath({ path: start, rest }: Target): string {
  return path.join(start, rest.join("/"));
}

/** A target as a message shows it. */
export function shownTarget(target: Target): string {
  return oneLine(shown(wholePath(target)), 120);
}
