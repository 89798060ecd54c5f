import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { gitPaths } from "../git/run.ts";
import { definitions, termFor } from "../guards/duplicates/definitions.ts";
import { wordsOf } from "../guards/duplicates/names.ts";
import { termOf } from "../index/facts.ts";
import { lookUp } from "../index/terms.ts";
import { folderOf } from "./areas.ts";

const SEARCH_LIMIT_MS = 3000;
const STANDS_FOR_FOLDER = /(?:^|\/)(?:index\.\w+|__init__\.py|mod\.rs)$|\.go$/;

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

/** The files whose path shares most with the task. A word counts for more, the fewer folders it fits. */
export function filesNamedLike(task: string, files: string[]): string[] {
  const words = [...new Set(stemsIn(task.replace(/(?<!\S)\S*\w[./]\w\S*/g, "")))];
  const fits = files.flatMap((file) => {
    const parts = stemsIn(file.replace(/\.\w+$/, ""));
    const shared = words.filter((word) => parts.some((part) => areAlike(word, part)));
    return shared.length > 0 ? { file, shared } : [];
  });
  const spread = (word: string): number =>
    new Set(fits.flatMap(({ file, shared }) => (shared.includes(word) ? folderOf(file) : []))).size;
  const weights = new Map(words.map((word) => [word, 1 / Math.sqrt(spread(word))]));
  const scores = fits.map(({ shared }) => shared.reduce((sum, word) => sum + (weights.get(word) ?? 0), 0));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return fits.filter((_, at) => (scores[at] ?? 0) >= best / 2).map(({ file }) => file);
}

/** The files that define a name in the task, and those that use one which is plainly code. */
export function filesWithSymbols(task: string, project: Project): string[] {
  const names = [...new Set(task.match(/[A-Za-z_]\w{2,}/g))].filter((name) => !EMPTY_WORDS.has(name.toLowerCase()));
  const defining = names.flatMap(
    (name) => attempt(() => lookUp(project, termOf(definitions, termFor.name(name)))) ?? [],
  );
  const isCode = (name: string): boolean => /[a-z][A-Z]|_/.test(name) || new RegExp(`\`${name}|${name}\\(`).test(task);
  return [...defining, ...grep(project, "-wF", names.filter(isCode))];
}

/** Files with a line that looks like an import of one of these. */
export function importersOf(project: Project, files: string[]): string[] {
  const modules = files.map((file) => (STANDS_FOR_FOLDER.test(file) ? folderOf(file) : file.replace(/\.\w+$/, "")));
  const names = [...new Set(modules.map((one) => path.posix.basename(one)))].filter((name) => /^[\w-]+$/.test(name));
  const forms = (name: string): string[] => [
    `/${name}(\\.[cm]?[jt]sx?)?["']`,
    `^[[:space:]]*(from|import|(pub )?(use|mod)) ([^"']*[ .:{])?${name}([ .,:;}]|$)[^"']*$`,
  ];
  return grep(project, "-E", names.flatMap(forms));
}

function grep({ root }: Project, mode: string, patterns: string[]): string[] {
  if (patterns.length === 0) return [];
  const args = ["grep", "-lzI", mode, "--untracked", "-f", "-"];
  return attempt(() => gitPaths(root, args, { input: `${patterns.join("\n")}\n`, timeoutMs: SEARCH_LIMIT_MS })) ?? [];
}
