import path from "node:path";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { git } from "../../git/run.ts";
import { quoteWords } from "../../shell/quote.ts";

// Commands that fail once a protected path has changed. `check` only notes that, so git is asked.

const MOST_NAMED = 10;

/** `files` are those known to fit `glob`. */
export function sameAsCommit(base: string, glob: string, files: string[]): string {
  const name = glob.replace(/\/$/, "");
  const anchored = name.includes("/") ? name.replace(/^\.?\//, "") : `**/${name}`;
  // Git's globs have no braces or groups.
  const specs = /[{(]/.test(glob)
    ? files.slice(0, MOST_NAMED).map((file) => `:(literal)${file}`)
    : [`:(glob)${anchored}`, ...(anchored.endsWith("**") ? [] : [`:(glob)${anchored}/**`])];
  const diff = quoteWords(["git", "diff", "--stat", "--exit-code", base, "--", ...specs]);
  return `${diff} && ! ${quoteWords(["git", "ls-files", "-o", "--exclude-standard", "--", ...specs])} | grep .`;
}

/** For a project without a commit. `hash-object` needs no repository. */
export function sameAsNow({ root }: Project, files: string[]): string {
  const tests = files.slice(0, MOST_NAMED).map((file) => {
    const stats = statOf(path.join(root, file));
    const args = ["hash-object", "--", file];
    const hash = stats?.isFile() && attempt(() => git(root, args).toString().trim());
    if (hash) return `test "$(${quoteWords(["git", ...args])})" = ${hash}`;
    return quoteWords(["test", ...(stats ? [] : ["!"]), "-e", file]);
  });
  return tests.join(" && ");
}
