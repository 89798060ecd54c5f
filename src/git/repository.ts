import path from "node:path";
import { listFolder, readText, statOf } from "../core/files.ts";
import { realPath } from "../core/paths.ts";

export interface Repository {
  /** The top of the working tree. */
  root: string;
  /** This working tree's `HEAD` and index live here. */
  gitDir: string;
  /** Shared by all linked worktrees. */
  commonDir: string;
}

/** The repository whose working tree starts at `folder`. It reads git's files, as a git process is slow to start. */
export function repositoryAt(folder: string): Repository | undefined {
  const dotGit = path.join(folder, ".git");
  const stats = statOf(dotGit);
  if (!stats) return undefined;
  if (stats.isDirectory()) {
    // Agents' sandboxes leave an empty `.git` behind. Links from subfolders usually rule that out with no further stat.
    const isReal = stats.nlink > 2 || listFolder(dotGit).length > 0;
    return isReal ? { root: folder, gitDir: dotGit, commonDir: dotGit } : undefined;
  }
  const pointer = /^gitdir: (.+)$/m.exec(readText(dotGit) ?? "")?.[1];
  if (pointer === undefined) return undefined;
  const gitDir = path.resolve(folder, pointer.trim());
  const common = readText(path.join(gitDir, "commondir"))?.trim() ?? ".";
  return { root: folder, gitDir, commonDir: realPath(path.resolve(gitDir, common)) };
}
