import path from "node:path";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { oneLine } from "../core/text.ts";
import { gitLines, mergeBase, resolveCommit } from "./history.ts";
import type { Repository } from "./repository.ts";

/** The commit at which `HEAD` left `ref`. Every way in which there is none gets its own message. */
export function baseOf(repository: Repository, ref: string): string {
  const { root } = repository;
  const name = JSON.stringify(oneLine(ref));
  if (ref === "" || ref.startsWith("-")) {
    throw new UserError(`${name} is not a ref. Name a branch, tag or commit, such as origin/main.`);
  }
  if (!resolveCommit(root, "HEAD")) {
    // If git cannot read the repository at all, this fails with its own explanation.
    gitLines(root, ["rev-parse", "--git-dir"]);
    throw new UserError("There are no commits yet, so there is no base to compare with. Use --staged.");
  }
  const commit = resolveCommit(root, ref);
  const base = commit && mergeBase(root, commit, "HEAD");
  if (base) return base;
  if (!commit && resolveCommit(root, `origin/${ref}`)) {
    throw new UserError(`${name} is an unknown ref here. Did you mean origin/${oneLine(ref)}?`);
  }
  if (isShallow(repository)) {
    throw tooShallow(root, ref, commit ? `the commit at which HEAD left ${name}` : name);
  }
  throw new UserError(
    commit
      ? `${name} and HEAD have unrelated histories: they share no commit to compare with.`
      : `${name} is an unknown ref: no branch, tag or commit has that name. Check it, or fetch it first.`,
  );
}

/** A shallow clone can hold the base and still lack some of the commits since. */
export function requireWholeRange(repository: Repository, ref: string, base: string): void {
  if (!isShallow(repository)) return;
  const cutOff = gitLines(repository.root, ["rev-list", "--max-parents=0", `${base}..HEAD`, "--"]);
  if (cutOff.length > 0) throw tooShallow(repository.root, ref, "some of the commits since the base");
}

function isShallow({ commonDir }: Repository): boolean {
  return statOf(path.join(commonDir, "shallow")) !== undefined;
}

function tooShallow(root: string, ref: string, missing: string): UserError {
  const remotes = gitLines(root, ["remote"]);
  const name = oneLine(ref).replace(/^refs\/(?:remotes|heads)\/|[~^].*/g, "");
  const named = remotes.find((remote) => name.startsWith(`${remote}/`));
  const remote = named ?? remotes.find((one) => one === "origin") ?? remotes[0] ?? "origin";
  let wanted = "";
  // A shallow clone mostly follows one branch, so another has to be asked for by name.
  if (named) wanted = ` +refs/heads/${name.slice(named.length + 1)}:refs/remotes/${name}`;
  else if (!resolveCommit(root, name)) wanted = /^[0-9a-f]{40,}$/.test(name) ? ` ${name}` : ` ${name}:${name}`;
  return new UserError(
    `This shallow clone lacks ${missing}. Run: git fetch --unshallow ${remote}${wanted}\n` +
      "In GitHub Actions, give actions/checkout fetch-depth: 0.",
  );
}
