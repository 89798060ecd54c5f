import fs from "node:fs";
import path from "node:path";
import { mainFolderOf, type Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { listFolder, statOf } from "../../core/files.ts";
import { isWithin, realPath, userHome } from "../../core/paths.ts";
import type { Repository } from "../../git/repository.ts";

const FILES = {
  tasks: "memory/TASKS.md",
  context: "memory/CONTEXT.md",
  done: "memory/DONE.md",
  lessons: "memory/MEMORY.md",
  workspace: "workspace",
  logs: "logs",
  config: "config.yaml",
  state: "state.json",
  claim: "run.pid",
  tools: ".tools",
};

/** A runner folder, by the absolute paths of what it holds. */
export type Runner = Record<keyof typeof FILES | "dir", string> & {
  /** The user's checkout, which is only ever read. */
  project: Project;
  repository: Repository;
  /** The project's place in the workspace. */
  folder: string;
};

export function runnerFor(project: Project, given: string | undefined): Runner {
  const { repository } = project;
  if (!repository) throw new UserError(`${project.root} is not in a git repository, and optimize works on a branch.`);
  const usual = path.join(userHome(), `${path.basename(mainFolderOf(project))}-runner`);
  const dir = realPath(path.resolve(given?.replace(/^~(?=$|[\\/])/, userHome) ?? usual));
  if (isWithin(repository.root, dir) || isWithin(dir, repository.root))
    throw new UserError(`The runner folder ${dir} overlaps the project. Name one outside it with --dir.`);
  if (statOf(dir)?.isDirectory() === false) throw new UserError(`${dir} is not a folder. Name another with --dir.`);
  const paths = Object.fromEntries(Object.entries(FILES).map(([name, file]) => [name, path.join(dir, file)]));
  const workspace = path.join(dir, FILES.workspace);
  if (fs.lstatSync(workspace, { throwIfNoEntry: false })?.isSymbolicLink())
    throw new UserError(`${workspace} is a link, through which a rollback would reach your files. Remove the link.`);
  const folder = path.join(workspace, path.relative(repository.root, project.root));
  return { ...(paths as typeof FILES), dir, project, repository, folder };
}

/** A folder with no state may hold a config and a task list that the user prepared, and nothing else. */
export function assertFree({ dir }: Runner): void {
  const other = listFolder(dir).find((name) => !/^(\..*|memory|logs|config\.yaml|run\.pid)$/.test(name));
  if (other) throw new UserError(`${dir} holds ${other}, and is not a runner folder. Name another with --dir.`);
}
