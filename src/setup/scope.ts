import path from "node:path";
import { userSetupFile } from "../config/installation.ts";
import { type Project, projectAt, projectFor, SETUP_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { displayPath, isWithin, realPath, userHome } from "../core/paths.ts";

/** What an install covers: one project, or all of the user's. */
export interface Scope {
  /** `undefined` for a global install. */
  project: Project | undefined;
  /** The project's root, or the home folder. */
  root: string;
  setupFile: string;
}

export function userScope(): Scope {
  return { project: undefined, root: realPath(userHome()), setupFile: userSetupFile() };
}

export function resolveScope(options: { global?: boolean; project?: string }): Scope {
  if (options.global) return userScope();
  const project = options.project === undefined ? projectFor(process.cwd()) : projectAt(folderNamed(options.project));
  return scopeOf(project);
}

export function scopeOf(project: Project): Scope {
  return { project, root: project.root, setupFile: path.join(project.root, SETUP_FILE) };
}

export function folderNamed(folder: string): string {
  if (!statOf(folder)?.isDirectory()) throw new UserError(`${folder}: no such folder.`);
  return realPath(path.resolve(folder));
}

/** A path as the user would type it in this scope. */
export function shown(scope: Scope, file: string): string {
  if (scope.project && isWithin(scope.root, file)) return displayPath(scope.root, file);
  const home = [userHome(), realPath(userHome())].find((folder) => isWithin(folder, file));
  return home === undefined ? file : `~/${displayPath(home, file)}`;
}
