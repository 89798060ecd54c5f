import path from "node:path";
import { type Project, SETUP_FILE } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { refsStamp } from "../watch/git-state.ts";
import { stampOf } from "../watch/ledger.ts";

const hasInGit = ({ repository }: Project, name: string): boolean =>
  repository !== undefined && statOf(path.join(repository.gitDir, name)) !== undefined;

/** Until it is concluded, the working tree holds other people's changes that HEAD does not. */
export function isMerging(project: Project): boolean {
  const isRebasing = ["rebase-merge", "rebase-apply"].some((name) => hasInGit(project, name));
  const heads = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", ...(isRebasing ? ["REBASE_HEAD"] : [])];
  return heads.some((name) => hasInGit(project, name));
}

/** Halfway through a checkout, files match neither HEAD. A lock that a crashed git left behind does not count. */
export function isGitWriting({ repository }: Project): boolean {
  const since = repository && statOf(path.join(repository.gitDir, "index.lock"))?.mtimeMs;
  return since !== undefined && Math.abs(Date.now() - since) < 30_000;
}

/** Changes with whatever bears on the findings without being a watched file. It costs a dozen `stat`s. */
export function surroundingsOf(project: Project): string {
  const { root, repository, stateDir } = project;
  const files = [
    path.join(stateDir, "grants"),
    path.join(vibelockHome(), "config.yaml"),
    path.join(vibelockHome(), "user", "setup.json"),
    path.join(vibelockHome(), "bin", "vibelock.cjs"),
    // Some keep these out of git.
    ...["vibelock.yaml", ".vibelock", SETUP_FILE].map((name) => path.join(root, name)),
    ...(repository ? [path.join(repository.commonDir, "info", "exclude")] : []),
  ];
  return [refsStamp(project), isMerging(project), ...files.map((file) => stampOf(statOf(file)))].join();
}

/** Differs once the folder is gone, or another has taken its name. */
export function identityOf({ root }: Project): string {
  const stats = statOf(root);
  return stats?.isDirectory() ? String(stats.ino) : "";
}
