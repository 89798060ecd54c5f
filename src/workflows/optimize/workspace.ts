import fs from "node:fs";
import path from "node:path";
import { attempt, UserError } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { oneLine } from "../../core/text.ts";
import { someOf } from "../../gate/words.ts";
import { repositoryAt } from "../../git/repository.ts";
import { git, gitPaths } from "../../git/run.ts";
import { copyIgnored, dropNewCaches } from "./dependencies.ts";
import type { Runner } from "./runner.ts";
import { type State, saveState } from "./state.ts";

const LOCK_REASON = "in use by vibelock optimize";

export const gitText = (folder: string, ...args: string[]): string => String(git(folder, args)).trim();

export const tipOf = ({ repository }: Runner, branch: string): string | undefined =>
  attempt(() => gitText(repository.root, "rev-parse", "--verify", `refs/heads/${branch}^{commit}`));

/** Git's folder for the workspace. Without one, git would act on whichever repository lies above. */
function gitDirOf({ workspace, repository }: Runner): string | undefined {
  const own = repositoryAt(workspace);
  const isLinked = own?.commonDir === repository.commonDir && ![own.commonDir, repository.gitDir].includes(own.gitDir);
  return isLinked ? own.gitDir : undefined;
}

export const hasWorkspace = (runner: Runner, state: State): boolean =>
  state.hasWorkspace && gitDirOf(runner) !== undefined;

export function assertClean(folder: string, advice: string): void {
  const changes = gitPaths(folder, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=normal"]);
  const names = changes.map((entry) => oneLine(entry.slice(3)));
  if (names.length > 0) throw new UserError(`${folder} has uncommitted changes: ${someOf(names, 5)}. ${advice}`);
}

/** Between rounds, whatever is in the workspace is a person's. */
export function assertUntouched(runner: Runner, state: State): void {
  if (!state.hasWorkspace || state.pending || state.isChecking || !statOf(runner.workspace)) return;
  if (!gitDirOf(runner))
    throw new UserError(`${runner.workspace} is no longer a worktree of this project. Move it away.`);
  assertClean(runner.workspace, "A rollback would lose them, so commit or remove them there.");
  if (!state.finish && gitText(runner.workspace, "branch", "--show-current") !== state.branch)
    throw new UserError(`${runner.workspace} is not on ${state.branch}. Switch it back.`);
}

/** Makes whatever is missing of the branch, the worktree and its dependencies. */
export function ensureWorkspace(runner: Runner, state: State): void {
  const { root } = runner.repository;
  if (!hasWorkspace(runner, state)) {
    saveState(runner, Object.assign(state, { hasWorkspace: false }));
    fs.rmSync(runner.workspace, { recursive: true, force: true });
    attempt(() => git(root, ["worktree", "remove", "--force", "--force", runner.workspace]));
    if (!tipOf(runner, state.branch)) git(root, ["branch", "--no-track", state.branch, state.base]);
    // The lock keeps `vibelock gc` and `git worktree prune` away.
    git(root, ["worktree", "add", "--quiet", "--lock", "--reason", LOCK_REASON, runner.workspace, state.branch]);
    if (statOf(path.join(runner.workspace, ".gitmodules"))) copySubmodules(runner);
    saveState(runner, Object.assign(state, { hasWorkspace: true }));
  }
  copyIgnored(runner);
}

/** As plain files, which git leaves alone. Cloning them would need the network. */
function copySubmodules({ repository: { root }, workspace }: Runner): void {
  for (const entry of gitPaths(workspace, ["ls-files", "-z", "--stage"]).filter((one) => one.startsWith("160000 "))) {
    const name = entry.slice(entry.indexOf("\t") + 1);
    const filter = (file: string): boolean => path.basename(file) !== ".git";
    if (statOf(path.join(root, name)))
      fs.cpSync(path.join(root, name), path.join(workspace, name), { recursive: true, verbatimSymlinks: true, filter });
  }
}

/** Stages all that differs from `base`, on the branch, whatever the agent committed or switched to. Returns the files. */
export function gather(runner: Runner, state: State, base: string): string[] {
  if (!gitDirOf(runner)) ensureWorkspace(runner, state);
  const { workspace, repository } = runner;
  const gitDir = gitDirOf(runner);
  if (!gitDir) throw new UserError(`${workspace} is no longer a worktree of this project. Move it away.`);
  const ref = `refs/heads/${state.branch}`;
  // Left by a git command that was killed, or by a rebase that was never finished.
  const leftovers = ["index.lock", "HEAD.lock", "rebase-merge", "rebase-apply"].map((name) => path.join(gitDir, name));
  for (const file of [...leftovers, path.join(repository.commonDir, `${ref}.lock`)])
    fs.rmSync(file, { recursive: true, force: true });
  git(workspace, ["symbolic-ref", "HEAD", ref]);
  // A new index also drops marks such as assume-unchanged, which would hide a change.
  git(workspace, ["read-tree", base]);
  git(workspace, ["reset", "--quiet", base, "--"]);
  dropNewCaches(runner);
  attempt(() => git(workspace, ["add", "--all", "--ignore-errors"]));
  return gitPaths(workspace, ["diff", "--cached", "--name-only", "--no-renames", "-z", base, "--"]);
}

/** Keeps the change in `patchFile`, unless one is there already, and returns the workspace to `base`. */
export function rollBack(runner: Runner, state: State, base: string, patchFile: string): void {
  const { workspace } = runner;
  if (gather(runner, state, base).length > 0 && !statOf(patchFile))
    git(workspace, ["diff-index", "--cached", "--binary", "--patch", `--output=${patchFile}`, base, "--"]);
  discardUncommitted(runner);
}

export function discardUncommitted(runner: Runner): void {
  if (!gitDirOf(runner)) return;
  git(runner.workspace, ["reset", "--quiet", "--hard", "--no-recurse-submodules"]);
  git(runner.workspace, ["clean", "-ffdq"]);
}
