import path from "node:path";
import { findProject, type Project, projectAt, projectFor } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { isWithin, realPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";

/** The project and the absolute paths that a command line names. No path means the whole project. */
export function resolveTargets(paths: string[], projectDir?: string): { project: Project; targets: string[] } {
  const named = projectDir === undefined ? undefined : projectAt(existing(projectDir, "."));
  if (named && !statOf(named.root)?.isDirectory()) throw new UserError(`${oneLine(named.root)} is not a folder.`);
  const targets = paths.map((given) => existing(given, named?.root ?? "."));
  const project = named ?? projectHolding(targets[0] ?? existing(".", "."));
  const outside = targets.find((target) => !isWithin(project.root, target));
  if (outside) {
    throw new UserError(`${oneLine(outside)} is outside the project ${oneLine(project.root)}. Check it separately.`);
  }
  return { project, targets: targets.length > 0 ? targets : [project.root] };
}

/** Looks in `base`, then in the current folder, which is where a shell completes names. */
function existing(given: string, base: string): string {
  const found = [path.resolve(base, given), path.resolve(given)].find(statOf);
  if (!found) throw new UserError(`${oneLine(given)} does not exist.`);
  return realPath(found);
}

function projectHolding(target: string): Project {
  const current = projectFor(process.cwd());
  if (isWithin(current.root, target) && current.repository) return current;
  const folder = statOf(target)?.isDirectory() ? target : path.dirname(target);
  return findProject(folder) ?? (isWithin(current.root, target) ? current : projectAt(folder));
}
