import path from "node:path";
import { findProject, type Project, projectAt } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { displayPath, isWithin, realPath, userHome } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";

/** A host may start a user-level server in the home folder or at the top of the disk, and neither is a project. */
const isTooWide = ({ root }: Project): boolean => isWithin(root, realPath(userHome())) || root === path.dirname(root);

/** The project that the server was started in, or else the folder that its client has open. */
export async function servedProject(start: string, clientRoots: () => Promise<string[]>): Promise<Project> {
  const around = findProject(start);
  if (around && !isTooWide(around)) return around;
  const project = [...(await clientRoots()), start]
    .filter((folder) => statOf(folder)?.isDirectory())
    .map((folder) => findProject(folder) ?? projectAt(realPath(folder)))
    .find((one) => !isTooWide(one));
  if (project) return project;
  throw new UserError("The server was not started in a project. Start it as: vibelock mcp --project <dir>");
}

export function isInside({ root }: Project, file: string): boolean {
  return isWithin(root, realPath(path.resolve(root, file)));
}

/** A path that a client gave, with links resolved, as spelled from the project's root. It need not exist. */
export function fileIn(project: Project, given: string): string {
  if (given.includes("\0")) throw new UserError("A path cannot hold a null character.");
  if (!isInside(project, given)) {
    throw new UserError(`${oneLine(given)} leads outside the project. Give a path from its root, such as src/app.ts.`);
  }
  return displayPath(project.root, realPath(path.resolve(project.root, given))) || ".";
}

export function existingIn(project: Project, given: string): string {
  const file = fileIn(project, given);
  if (!statOf(path.join(project.root, file))) throw new UserError(`${oneLine(given)} does not exist in the project.`);
  return file;
}
