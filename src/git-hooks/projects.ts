import path from "node:path";
import { type Installation, readInstallation } from "../config/installation.ts";
import { SETUP_FILE } from "../config/project.ts";
import { gitPaths } from "../git/run.ts";

export function wantsGitHooks(installation: Installation | undefined): boolean {
  return installation !== undefined && installation.profile !== "core" && installation.agents.length > 0;
}

/** The folders of a working tree that were set up. They all share its one set of hooks. */
export function setUpFolders(top: string): { root: string; wantsHooks: boolean }[] {
  const listed = gitPaths(top, ["ls-files", "-z", "-co", "--exclude-standard", "--", `:(glob)**/${SETUP_FILE}`]);
  return [...new Set([SETUP_FILE, ...listed])].flatMap((file) => {
    const installation = readInstallation(path.join(top, file));
    return installation ? { root: path.resolve(top, file, "../.."), wantsHooks: wantsGitHooks(installation) } : [];
  });
}
