import { attempt } from "../core/errors.ts";
import { git } from "./run.ts";

export interface Commit {
  id: string;
  parents: string[];
  message: string;
}

/** The lines that a git command printed. */
export function gitLines(folder: string, args: string[]): string[] {
  return git(folder, args).toString().split("\n").filter(Boolean);
}

/** `undefined` when `name` is no commit, as `HEAD` is before the first one. */
export function resolveCommit(folder: string, name: string): string | undefined {
  // Peeling is a step of its own, as a suffix would change the meaning of a name such as `:/subject`.
  const object = name === "HEAD" ? name : verified(folder, name);
  return object && verified(folder, `${object}^{commit}`);
}

function verified(folder: string, name: string): string | undefined {
  return attempt(() => gitLines(folder, ["rev-parse", "--verify", "--quiet", name])[0]);
}

export function mergeBase(folder: string, one: string, other: string): string | undefined {
  return attempt(() => gitLines(folder, ["merge-base", one, other])[0]);
}

/** Stands in for the parent of a first commit. Its ID depends on the repository's hash function. */
export function emptyTree(folder: string): string {
  return git(folder, ["hash-object", "-t", "tree", "--stdin"], { input: "" }).toString().trim();
}

/** The commits among `revisions` whose message holds `text` in any letter case, parents first. */
export function commitsMentioning(folder: string, text: string, revisions: string[]): Commit[] {
  const filter = ["--fixed-strings", "--regexp-ignore-case", `--grep=${text}`, "--topo-order", "--reverse"];
  const format = ["--encoding=UTF-8", "--format=%x00%H %P%x00%B%x00"];
  const output = git(folder, ["rev-list", "--ignore-missing", ...filter, ...format, ...revisions, "--"]).toString();
  return [...output.matchAll(/\0([^\0]*)\0([^\0]*)\0/g)].map(([, ids = "", message = ""]) => {
    const [id = "", ...parents] = ids.trim().split(" ");
    return { id, parents, message };
  });
}
