import { git } from "../git/run.ts";

export interface Logged {
  commit: string;
  date: string;
  author: string;
  message: string;
}

/** A file that a commit changed. An empty ID is a version that is not there. */
export interface Touched {
  file: string;
  formerly: string;
  oldId: string;
  newId: string;
}

/** The commits that lead to `HEAD`, newest first. */
export function commitsSince(top: string, since: Date | undefined): Logged[] {
  const bound = since ? [`--max-age=${Math.max(0, Math.floor(since.getTime() / 1000))}`] : [];
  const format = ["--encoding=UTF-8", "--format=%x00%H%x00%cI%x00%aN%x00%B%x00"];
  const output = git(top, ["rev-list", "--date-order", ...bound, ...format, "HEAD", "--"]).toString();
  return [...output.matchAll(/\0(\w+)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)].map(
    ([, commit = "", date = "", author = "", message = ""]) => ({ commit, date, author, message }),
  );
}

const RECORD = /:\d+ \d+ (\w+) (\w+) (?:R\d+\0([^\0]+)|[A-Z])\0([^\0]+)\0|(\w{1,64})\0/g;
const present = (id = ""): string => (/[^0]/.test(id) ? id : "");

/** What each commit changed, from one git process. A merge has nothing: its changes show where they were made. */
export function touchedBy(top: string, commits: string[], options: string[]): Map<string, Touched[]> {
  const args = ["diff-tree", "--stdin", "-r", "--root", "--raw", "-z", "--ignore-submodules", ...options];
  const output = git(top, args, { input: commits.map((commit) => `${commit}\n`).join("") }).toString();
  const touched = new Map<string, Touched[]>();
  let files: Touched[] = [];
  for (const [, oldId, newId, oldName, file = "", commit] of output.matchAll(RECORD)) {
    if (commit === undefined)
      files.push({ file, formerly: oldName ?? file, oldId: present(oldId), newId: present(newId) });
    else {
      files = [];
      touched.set(commit, files);
    }
  }
  return touched;
}
