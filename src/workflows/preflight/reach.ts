import path from "node:path";
import { listFiles } from "../../check/files.ts";
import type { Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { globMatcher } from "../../core/glob.ts";
import { ancestors, displayPath, isWithin, realPath } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";

/** What a change may touch. Paths are relative to the project. */
export interface Reach {
  /** The named files and folders that exist, with `.` for the project. */
  existing: string[];
  /** The named paths that do not exist yet. */
  planned: string[];
  /** The files in `existing`. */
  files: string[];
  /** The files, then the planned paths. */
  all: string[];
  isWhole: boolean;
}

/** Paths start from `cwd`, or from the root if only that finds them or `cwd` is outside the project. */
export function reachOf(project: Project, given: string[], cwd: string): Reach {
  const { root } = project;
  const base = isWithin(root, realPath(cwd)) ? cwd : root;
  const exists = (file: string): boolean => statOf(path.join(root, file)) !== undefined;
  const isList = (name: string): boolean =>
    /^[^,{]+\.\w+,/.test(name) && ![base, root].some((from) => statOf(path.resolve(from, name)));
  const names = given.flatMap((name) => (isList(name) ? name.split(/, */).filter(Boolean) : name));
  const named = names.flatMap((name) => {
    if (name.trim() === "") throw new UserError("A path is empty.");
    // As copied from a message or typed on Windows.
    const spellings = [name, name.replaceAll("\\", "/").replace(/(?::\d+){1,2}$/, "")];
    const places = spellings.flatMap((one) => [base, root, cwd].map((from) => path.resolve(from, one)));
    const absolute = realPath(places.find(statOf) ?? path.resolve(base, spellings[1] ?? name));
    if (!isWithin(root, absolute)) throw new UserError(`${oneLine(name)} is outside the project ${oneLine(root)}.`);
    const file = displayPath(root, absolute) || ".";
    if (exists(file) || !file.includes("*")) return file;
    const fits = globMatcher([file]);
    const found = listFiles(project, [root]).filter((one) => fits(one));
    if (found.length === 0) throw new UserError(`No file fits ${oneLine(name)}. Name a new file by its path.`);
    return found;
  });
  const paths = [...new Set(given.length > 0 ? named : ["."])];
  const [existing, planned] = [paths.filter(exists), paths.filter((file) => !exists(file))];
  const files = listFiles(
    project,
    existing.map((file) => path.join(root, file)),
  ).filter(exists);
  return { existing, planned, files, all: [...files, ...planned], isWhole: existing.includes(".") };
}

/** The nearest thing to `file` that `check` accepts today, and that will hold it once it is written. */
export function nearestExisting({ root }: Project, file: string): string {
  return displayPath(root, [...ancestors(path.join(root, file))].find(statOf) ?? root) || ".";
}
