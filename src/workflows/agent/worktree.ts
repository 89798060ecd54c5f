import fs from "node:fs";
import path from "node:path";
import { CONFIG_FILE, mainFolderOf, type Project, SETUP_FILE } from "../../config/project.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { listFolder, readText, statOf } from "../../core/files.ts";
import { gitPaths } from "../../git/run.ts";
import type { Client } from "./client.ts";

const OWN_SETTINGS = [SETUP_FILE, CONFIG_FILE, ".vibelock/guards"];

/** The same project in the repository's main working tree. */
export function mainRootOf(project: Project): string {
  const { root, repository } = project;
  if (!repository || path.basename(repository.commonDir) !== ".git") return root;
  return path.join(mainFolderOf(project), path.relative(repository.root, root));
}

function settingsIn(root: string, client: Client): string[] {
  const filesAt = (name: string): string[] => {
    const stats = statOf(path.join(root, name));
    if (!stats?.isDirectory()) return stats?.isFile() ? [name] : [];
    return listFolder(path.join(root, name)).flatMap((entry) => filesAt(`${name}/${entry}`));
  };
  return [...client.settings, ...OWN_SETTINGS].flatMap(filesAt);
}

/** A rule that the user has added to a tracked file would not bind an agent in the worktree. */
export function requireCommittedSettings(client: Client, from: string, to: string): void {
  const differing = settingsIn(from, client).filter((name) => {
    const theirs = readText(path.join(to, name));
    return theirs !== undefined && theirs !== readText(path.join(from, name));
  });
  if (differing.length === 0) return;
  const [changed] = gitPaths(from, ["diff", "--name-only", "-z", "HEAD", "--", ...differing]);
  if (changed) throw new UserError(`${changed} has changes that the agent's worktree lacks. Commit them first.`);
}

/** A worktree has only what is committed. This copies in the settings that it lacks, until the result is called. */
export function lendSettings(client: Client, from: string, to: string): () => void {
  const lent = settingsIn(from, client).filter((name) => !statOf(path.join(to, name)));
  for (const name of lent) {
    fs.mkdirSync(path.dirname(path.join(to, name)), { recursive: true });
    fs.copyFileSync(path.join(from, name), path.join(to, name));
  }
  return () => {
    for (const name of lent) {
      fs.rmSync(path.join(to, name), { force: true });
      // Only an empty folder goes.
      for (let folder = path.dirname(name); folder !== "."; folder = path.dirname(folder))
        attempt(() => fs.rmdirSync(path.join(to, folder)));
    }
  };
}
