import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf } from "../core/files.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { isWithin, userHome, vibelockHome } from "../core/paths.ts";
import { ORIGIN_NAME } from "./log.ts";

export const ALL_PROJECTS = Symbol("all projects");

/** One project's state folder, or all of the user's. */
export type LogScope = string | typeof ALL_PROJECTS;

export interface LoggedProject {
  /** Its folder's name, or where that is not enough, its path. No two are the same. */
  name: string;
  stateDir: string;
}

export function loggedProjects(scope: LogScope): LoggedProject[] {
  const parent = path.join(vibelockHome(), "projects");
  const folders =
    scope === ALL_PROJECTS
      ? listFolder(parent)
          .map((name) => path.join(parent, name))
          .filter((folder) => attempt(() => statOf(folder))?.isDirectory())
      : [scope];
  const projects = folders.map((stateDir) => ({ stateDir, names: namesOf(stateDir) }));
  return projects.map(({ stateDir, names }) => {
    const isOwn = (name: string): boolean => projects.every((one) => one.names === names || !one.names.includes(name));
    return { name: names.find(isOwn) ?? path.basename(stateDir), stateDir };
  });
}

/** Shortest first. A state folder is called `<name>-<id>`, which is all that is known of one without an origin. */
function namesOf(stateDir: string): string[] {
  const { root } = asObject(tryParseJson(attempt(() => readText(path.join(stateDir, ORIGIN_NAME)))));
  const folder = path.basename(stateDir);
  if (typeof root !== "string") return [folder.replace(/-[\da-f]{16}$/, ""), folder.replace(/[\da-f]{10}$/, "")];
  const place = isWithin(userHome(), root) ? path.join("~", path.relative(userHome(), root)) : root;
  return [path.basename(root) || root, place];
}
