import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { git } from "../git/run.ts";

/** Where git stood at some moment. */
export interface GitState {
  /** See `refsStamp`. */
  refs: string;
  head?: string;
  stashes: string[];
  /** How long HEAD's reflog was. What follows tells how HEAD has moved since. */
  reflogBytes: number;
}

const changedAt = (...parts: string[]): number => statOf(path.join(...parts))?.ctimeMs ?? 0;

/** Changes whenever HEAD or the stash does. It starts no process, as every call checks it. */
export function refsStamp({ repository }: Project): string {
  if (!repository) return "";
  const { gitDir, commonDir } = repository;
  const head = readText(path.join(gitDir, "HEAD"))?.trim() ?? "";
  const files = [head.replace("ref: ", ""), "logs/refs/stash", "reftable"].map((file) => changedAt(commonDir, file));
  return [head, changedAt(gitDir, "logs/HEAD"), ...files].join();
}

export function indexStamp({ repository }: Project): number {
  return repository ? changedAt(repository.gitDir, "index") : 0;
}

export function readGitState(project: Project): GitState | undefined {
  const { repository, root } = project;
  if (!repository) return undefined;
  const lines = (...args: string[]): string[] =>
    attempt(() => git(root, args).toString().split("\n").filter(Boolean)) ?? [];
  const mayHaveStashes =
    changedAt(repository.commonDir, "logs/refs/stash") + changedAt(repository.commonDir, "reftable") > 0;
  return {
    refs: refsStamp(project),
    reflogBytes: statOf(path.join(repository.gitDir, "logs/HEAD"))?.size ?? 0,
    head: lines("rev-parse", "-q", "--verify", "HEAD")[0],
    stashes: mayHaveStashes ? lines("rev-list", "--walk-reflogs", "--max-count=20", "refs/stash") : [],
  };
}
