import { listFiles } from "../check/files.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { gitPaths } from "../git/run.ts";
import { GUARD_FOLDERS } from "../guards/catalog.ts";
import { EXTENSIONS, type Language, languageOf } from "../syntax/languages.ts";

// A language is named as its folder of guards is, so "typescript" covers JavaScript too.

/** Dependencies, and tools' folders such as the one that holds our own Cline plugin. */
const NOT_SOURCE = /(?:^|\/)(?:\.[^/]+|node_modules|vendor|third_party|site-packages)\//;

export const isLanguage = (name: string): boolean => Object.values(GUARD_FOLDERS).includes(name);

/** The files of one language, or of all. Without braces, since some hosts split the list at commas. */
export function globsOf(language?: string): string[] {
  return (Object.keys(EXTENSIONS) as Language[])
    .filter((grammar) => language === undefined || GUARD_FOLDERS[grammar] === language)
    .flatMap((grammar) => EXTENSIONS[grammar].map((extension) => `**/*${extension}`));
}

/**
 * Tracked files decide, so that every clone gets the same rules whatever else lies around in it. Until git tracks any
 * source, the files that are not ignored do.
 */
export function projectLanguages(project: Project): string[] {
  const tracked = languagesIn(attempt(() => gitPaths(project.root, ["ls-files", "-z"])) ?? []);
  return tracked.length > 0 ? tracked : languagesIn(listFiles(project, [project.root]));
}

function languagesIn(files: string[]): string[] {
  const grammars = files.flatMap((file) => (NOT_SOURCE.test(file) ? [] : (languageOf(file) ?? [])));
  return [...new Set(grammars.map((grammar) => GUARD_FOLDERS[grammar]))];
}
