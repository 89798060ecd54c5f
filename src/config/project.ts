import path from "node:path";
import { statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { ancestors, realPath, userHome, vibelockHome } from "../core/paths.ts";
import { type Repository, repositoryAt } from "../git/repository.ts";

export const CONFIG_FILE = "vibelock.yaml";
/** Written by `setup` and committed, so that every clone and worktree gets the same profile. */
export const SETUP_FILE = ".vibelock/setup.json";

export const BASELINE_FILE = ".vibelock/baseline.json";
export const CONTRACT_FILE = ".vibelock/contract.json";

export interface Project {
  /** Absolute, with links resolved. */
  root: string;
  repository: Repository | undefined;
  /** One per repository, shared by its worktrees. It may not exist yet. */
  stateDir: string;
  /** Set in a hook while `stateDir` cannot be written. */
  spareDir?: string;
}

/** The project that holds `start`: the nearest folder that was set up or is a working tree, or that has a config. */
export function findProject(start: string): Project | undefined {
  const from = realPath(start);
  const home = realPath(userHome());
  let configured: string | undefined;
  for (const folder of ancestors(from)) {
    // A repository of dotfiles does not make everything below the home folder one project.
    if (folder === home && folder !== from) break;
    if (repositoryAt(folder) || statOf(path.join(folder, SETUP_FILE))) return projectAt(folder);
    if (statOf(path.join(folder, CONFIG_FILE))) configured ??= folder;
  }
  return configured === undefined ? undefined : projectAt(configured);
}

/** The project that holds `folder`, or else that folder as a project of its own. */
export function projectFor(folder: string): Project {
  return findProject(folder) ?? projectAt(realPath(folder));
}

export function projectAt(root: string): Project {
  const repository = enclosingRepository(root);
  const identity = repository?.commonDir ?? root;
  const name = path.basename(mainFolderOf({ root, repository }));
  const folder = `${name.replace(/[^\w.-]+/g, "_").slice(0, 40)}-${fingerprint(identity)}`;
  return { root, repository, stateDir: path.join(vibelockHome(), "projects", folder) };
}

/** The folder that a repository's worktrees are all known by. */
export function mainFolderOf({ root, repository }: Omit<Project, "stateDir">): string {
  const identity = repository?.commonDir ?? root;
  return path.basename(identity) === ".git" ? path.dirname(identity) : identity;
}

function enclosingRepository(root: string): Repository | undefined {
  for (const folder of ancestors(root)) {
    const repository = repositoryAt(folder);
    if (repository) return folder !== root && folder === realPath(userHome()) ? undefined : repository;
  }
  return undefined;
}
