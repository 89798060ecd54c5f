import path from "node:path";
import { findProject, mainFolderOf, type Project, projectAt } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { vibelockHome } from "../core/paths.ts";
import { ORIGIN_NAME } from "../events/log.ts";
import { matching } from "./leftovers.ts";

export const allStateDirs = (): string[] => matching(vibelockHome(), ["projects", /-[0-9a-f]{16}$/]);

/** The projects that were set up or guarded on this machine and are still there. A linked worktree stands for its main one. */
export function knownProjects(): Project[] {
  const records = [
    ...matching(vibelockHome(), ["installs", /^[0-9a-f]{16}\.json$/]),
    ...allStateDirs().map((folder) => path.join(folder, ORIGIN_NAME)),
  ];
  const recorded = records.flatMap((file) => attempt(() => projectIn(file)) ?? []);
  const current = attempt(() => findProject(process.cwd()));
  const all = [...recorded, ...(current && statOf(current.stateDir) ? [current] : [])].map(inMainTree);
  return [...new Map(all.map((project) => [project.root, project])).values()];
}

function projectIn(record: string): Project | undefined {
  const root = asString(asObject(tryParseJson(readText(record))).root);
  if (root === undefined || !path.isAbsolute(root) || !statOf(root)?.isDirectory()) return undefined;
  // An agent may have been started in a folder that is no project.
  return findProject(root);
}

function inMainTree(project: Project): Project {
  const { repository, root } = project;
  if (!repository || path.basename(repository.commonDir) !== ".git") return project;
  const twin = path.join(mainFolderOf(project), path.relative(repository.root, root));
  return statOf(twin) ? projectAt(twin) : project;
}
