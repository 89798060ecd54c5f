import path from "node:path";
import { mainFolderOf, type Project } from "../../config/project.ts";
import { listFolder, readText } from "../../core/files.ts";
import { realPath } from "../../core/paths.ts";
import { type Repository, repositoryAt } from "../../git/repository.ts";
import { agentFinder } from "./places.ts";

export interface Worktree extends Repository {
  agent: string;
  /** The main working tree, or else git's own folder. */
  main: string;
}

/** The linked worktrees that agents made. One whose folder is gone is left to `git worktree prune`. */
export function agentWorktrees({ root, repository }: Project): Worktree[] {
  if (!repository) return [];
  const registry = path.join(repository.commonDir, "worktrees");
  const linked = listFolder(registry).flatMap((name) => {
    const gitDir = realPath(path.join(registry, name));
    const pointer = readText(path.join(gitDir, "gitdir"))?.replace(/\r?\n$/, "");
    const found = pointer ? repositoryAt(realPath(path.resolve(gitDir, pointer, ".."))) : undefined;
    // Another checkout may have taken the place of the one that git remembers.
    return found && realPath(found.gitDir) === gitDir ? [found] : [];
  });
  const main = mainFolderOf({ root, repository });
  const agentOf = agentFinder([root, repository.root, main, ...linked.map((one) => one.root)]);
  return linked.flatMap((one) => {
    const agent = agentOf(one.root);
    return agent === undefined ? [] : { ...one, agent, main };
  });
}
