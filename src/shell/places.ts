import path from "node:path";
import type { Project } from "../config/project.ts";
import { realPath, userHome } from "../core/paths.ts";

/** The folders that decide whether a path is the agent's to delete. All are absolute, with links resolved. */
export interface Places {
  project: string;
  home: string;
  /** Everything that holds the repository's history. */
  git: string[];
  temporary: string[];
}

const SYSTEM_TEMPORARY = ["/tmp", "/var/tmp", "/dev/shm"];

export function temporaryFolder(): string {
  return path.resolve(process.env.TMPDIR || process.env.TEMP || process.env.TMP || "/tmp");
}

export function placesOf({ root, repository }: Project): Places {
  const git = repository ? [path.join(repository.root, ".git"), repository.gitDir, repository.commonDir] : [];
  return {
    project: root,
    home: realPath(path.resolve(userHome())),
    git: [path.join(root, ".git"), ...git],
    temporary: [temporaryFolder(), ...SYSTEM_TEMPORARY]
      .map((folder) => realPath(path.resolve(folder)))
      .filter((folder) => !isFileSystemRoot(folder)),
  };
}

export function isFileSystemRoot(folder: string): boolean {
  return folder === path.dirname(folder);
}

/** Git Bash writes `C:\Users` as `/c/Users`, and mounts the user's temporary folder at `/tmp`. */
export function nativePath(file: string): string {
  if (process.platform !== "win32") return file;
  return file.replace(/^\/([a-z])(?:\/|$)/i, "$1:/").replace(/^\/tmp(?=\/|$)/, temporaryFolder);
}
