import path from "node:path";
import { listFiles } from "../../check/files.ts";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { isLockFile } from "../../gate/risk/dependencies.ts";
import { gitPaths } from "../../git/run.ts";
import { languageOf } from "../../syntax/languages.ts";
import { PLANS_FOLDER } from "../exec-plan/folder.ts";

const OTHER_FILE = /\.(?:sql|prisma|mdx?|rst|ya?ml|toml|json|java|kt|rb|php|cs|swift|c|h|cpp|sh|css|html|vue|svelte)$/;
const PRODUCT_NAME = /^(?:node|next|nuxt|vue|react|express|three|d3|chart|nest)\.js$/i;

/** Staged, unstaged and untracked, less the bookkeeping that comes with any change. */
export function changedFiles({ root, repository }: Project): string[] {
  if (!repository) return [];
  const diff = (...args: string[]): string[] => gitPaths(root, ["diff", "-z", "--name-only", "--relative", ...args]);
  const tracked = attempt(() => diff("HEAD", "--")) ?? diff("--cached");
  return [...new Set([...tracked, ...gitPaths(root, ["ls-files", "-z", "-o", "--exclude-standard"])])]
    .filter((file) => !isLockFile(file) && ![".vibelock", PLANS_FOLDER].some((one) => file.startsWith(`${one}/`)))
    .sort();
}

/** The files that a sentence names. A bare name stands for the project's file of that name, if there is just one. */
export function filesNamedIn(task: string, project: Project): string[] {
  const words = (task.replace(/\b\w+:\/\/\S+/g, "").match(/[\p{L}\p{N}_./-]+/gu) ?? []).map((word) =>
    word.replace(/^\.\/|(?<!\.)\.+$/g, ""),
  );
  const names = words.filter(
    (word) => (languageOf(word) || OTHER_FILE.test(word)) && /\w\.\w+$/.test(word) && !PRODUCT_NAME.test(word),
  );
  let known: string[] | undefined;
  return names.map((name) => {
    if (statOf(path.join(project.root, name))) return name;
    known ??= listFiles(project, [project.root]);
    const [only, other] = known.filter((file) => file.endsWith(`/${name}`));
    return only !== undefined && other === undefined ? only : name;
  });
}
