import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { gitPaths } from "../git/run.ts";
import { languageOf } from "../syntax/languages.ts";
import { areaOf, folderOf, isDocumentation, isTest } from "./areas.ts";
import { isExempt } from "./exempt.ts";
import { filesNamedLike, filesWithSymbols, importersOf } from "./matches.ts";
import { entryCovers } from "./scope.ts";

/** One entry of a proposed scope. */
export interface Proposed {
  path: string;
  why: string;
}

/** Past this many, entries grow to whole areas. */
const MOST_ENTRIES = 30;
const MOST_SINGLE_FILES = 20;

const EVERYWHERE = /\b(?:every\w*|across|throughout|whole|entire|codebase|all (?:the )?(?:files|modules|packages))\b/i;
/** New code has to be wired in, and moved code to arrive, in places that the task does not name. */
const GROWS = /\b(?:add|create|implement|introduce|build|support|new|move|extract|split|refactor|rename|replace)/i;
const ON_DEPENDENCIES = /\b(?:dependenc|upgrade|bump|install|librar|package|crate|version|migrate|switch|replace)/i;
const ON_DOCUMENTS = /\b(?:doc|readme|changelog|typo|guide|manual)/i;
const ON_CI = /\b(?:ci|workflow|pipeline)s?\b/i;
const MANIFEST =
  /(?:^|\/)(?:package\.json|pyproject\.toml|requirements[^/]*\.txt|setup\.(?:py|cfg)|Cargo\.toml|go\.mod)$/;
const TEST_FOLDER = /^(?:.*?\/)??(?:__)?(?:tests?|specs?|e2e)(?:__)?(?=\/)/;

export function uncommittedFiles({ root }: Project): string[] {
  const listed = (...args: string[]): string[] => attempt(() => gitPaths(root, args)) ?? [];
  return [
    ...listed("diff", "--name-only", "--no-renames", "--relative", "-z", "HEAD", "--"),
    ...listed("ls-files", "-z", "--others", "--exclude-standard"),
  ].filter((file) => !isExempt(file) && !/^\.[^/]+\//.test(file));
}

/** A scope for a task. It errs on the wide side, since an agent can narrow a contract and cannot widen one. */
export function proposeScope(task: string, project: Project, all: string[]): Proposed[] {
  const files = all.filter((file) => !isExempt(file) && !file.startsWith("."));
  const known = new Set(files);
  const spelled = spelledPaths(task, all);
  const named = filesNamedLike(
    task,
    files.filter((file) => !isTest(file) && !isDocumentation(file)),
  );
  const withSymbols = filesWithSymbols(task, project).filter((file) => known.has(file));
  const isSource = (file: string): boolean => languageOf(file) !== undefined && !isTest(file) && !isDocumentation(file);
  const sources = [...spelled, ...named, ...withSymbols].filter(isSource);
  if (EVERYWHERE.test(task)) return [{ path: "**", why: "the task reaches across the project" }];
  if (sources.length === 0 && spelled.length === 0)
    return [{ path: "**", why: "nothing in the task points to one part of the code" }];

  const users = importersOf(project, sources).filter((file) => known.has(file) && isSource(file));
  const propose = (placeOf: (file: string) => string): Proposed[] => {
    const around = (file: string): string => {
      if (placeOf(file) !== ".") return placeOf(file);
      return languageOf(file) ? `./*${path.extname(file)}` : file;
    };
    const groups: [why: string, paths: string[]][] = [
      ["named in the task", [...spelled.filter(isSource).map(around), ...spelled]],
      ["its name fits the task", named.map(around)],
      ["holds a name from the task", withSymbols.map(around)],
      ["uses that code", placeOf === folderOf && users.length <= MOST_SINGLE_FILES ? users : users.map(around)],
      ["tests", sources.length > 0 ? testPlaces(files, sources) : []],
      ["documents", ON_DOCUMENTS.test(task) || GROWS.test(task) ? ["*.md", ...docFolders(files)] : []],
      ["dependencies", ON_DEPENDENCIES.test(task) || GROWS.test(task) ? files.filter(isManifest) : []],
      ["CI", ON_CI.test(task) ? [".github", ".gitlab-ci.yml"] : []],
      ["has uncommitted changes", uncommittedFiles(project)],
    ];
    return withoutCovered(groups.flatMap(([why, paths]) => [...new Set(paths)].map((one) => ({ path: one, why }))));
  };
  const isManifest = (file: string): boolean =>
    MANIFEST.test(file) && (folderOf(file) === "." || sources.some((one) => one.startsWith(`${folderOf(file)}/`)));
  const narrow = GROWS.test(task) ? undefined : propose(folderOf);
  return narrow && narrow.length <= MOST_ENTRIES ? narrow : propose(areaOf);
}

/** Paths in the task's text: files that exist, by their whole path or its end, and new ones in a folder that does. */
function spelledPaths(task: string, files: string[]): string[] {
  const words = (task.match(/(?<![\w.@/[\]-])[\w.@/[\]-]*\w[./][\w./[\]-]{0,1000}\w/g) ?? []).map((word) =>
    word.replace(/^\.\//, ""),
  );
  return words.flatMap((word) => {
    const existing = files.filter((file) => `/${file}`.endsWith(`/${word}`));
    if (existing.length > 0) return existing;
    if (word.startsWith("/") || word.includes("..")) return [];
    const isNew = /\.\w{1,4}$/.test(word) && (word.includes("/") || /\.(?:md|json|ya?ml|toml)$/.test(word));
    return isNew || files.some((file) => file.startsWith(`${word.split("/")[0]}/`)) ? word : [];
  });
}

/** Tests beside the code are covered by its folder. A project without any must be able to get its first. */
function testPlaces(files: string[], sources: string[]): string[] {
  const folders = files
    .flatMap((file) => TEST_FOLDER.exec(file)?.[0] ?? [])
    .filter((folder) => !folder.includes("/") || sources.some((file) => file.startsWith(`${folderOf(folder)}/`)));
  return files.some(isTest) ? folders : ["test", "tests"];
}

const docFolders = (files: string[]): string[] => files.flatMap((file) => /^docs?(?=\/)/.exec(file)?.[0] ?? []);

function withoutCovered(entries: Proposed[]): Proposed[] {
  let kept: Proposed[] = [];
  for (const entry of entries) {
    if (kept.some((one) => entryCovers(one.path, entry.path))) continue;
    kept = [...kept.filter((one) => !entryCovers(entry.path, one.path)), entry];
  }
  return kept;
}
