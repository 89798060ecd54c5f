import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { gitPaths } from "../git/run.ts";
import { definitions, termFor } from "../guards/duplicates/definitions.ts";
import { wordsOf } from "../guards/duplicates/names.ts";
import { termOf } from "../index/facts.ts";
import { lookUp } from "../index/terms.ts";

const SEARCH_LIMIT_MS = 3000;

/** Words that say what to do, or that any project has, and not where. */
const EMPTY_WORDS = new Set(
  `the and for with from into when that this not are use new add fix bug make change update remove delete rename move
  refactor implement support improve handle create write should does file code function method class test spec src lib
  index main mod app pkg internal package doc error`.split(/\s+/),
);

const stemOf = (word: string): string => word.replace(/(?<=...)(?:ing|ed|e?s|e)$/, "");

const stemsIn = (text: string): string[] =>
  wordsOf(text)
    .filter((word) => word.length > 2 && !EMPTY_WORDS.has(word) && !EMPTY_WORDS.has(word.replace(/s$/, "")))
    .map(stemOf);

/** `auth` is found by "authentication" too. */
const areAlike = (word: string, name: string): boolean => word === name || (name.length > 3 && word.startsWith(name));

/** The files whose path shares a word with the task. */
export function filesNamedLike(task: string, files: string[]): string[] {
  const words = stemsIn(task.replace(/(?<=\w)\.\w{1,4}\b/g, ""));
  return files.filter((file) => {
    const { dir, name } = path.posix.parse(file);
    return stemsIn(`${dir} ${name}`).some((part) => words.some((word) => areAlike(word, part)));
  });
}

/** The files that define a name in the task, and those that use one which is plainly code. */
export function filesWithSymbols(task: string, project: Project): string[] {
  const names = [...new Set(task.match(/[A-Za-z_]\w{2,}/g))].filter((name) => !EMPTY_WORDS.has(name.toLowerCase()));
  const defining = names.flatMap(
    (name) => attempt(() => lookUp(project, termOf(definitions, termFor.name(name)))) ?? [],
  );
  const isCode = (name: string): boolean => /[a-z][A-Z]|_/.test(name) || new RegExp(`\`${name}|${name}\\(`).test(task);
  return [...defining, ...filesMentioning(project, names.filter(isCode))];
}

export function filesMentioning({ root }: Project, words: string[]): string[] {
  if (words.length === 0) return [];
  const args = ["grep", "-lzIwF", "--untracked", "-f", "-"];
  return attempt(() => gitPaths(root, args, { input: `${words.join("\n")}\n`, timeoutMs: SEARCH_LIMIT_MS })) ?? [];
}
