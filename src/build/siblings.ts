import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { ancestors, isWithin, realPath } from "../core/paths.ts";
import { gitPaths } from "../git/run.ts";

/** A package of the repository that is reached through a link in `node_modules`. */
export interface Sibling {
  name: string;
  link: string;
  folder: string;
}

export const isInstalled = (top: string, file: string): boolean =>
  path.relative(top, file).split(path.sep).includes("node_modules");

/** Those that `folder` can import, and those that they can. `files` bring in the packages further down. */
export function siblingsOf(top: string, folder: string, files: string[] = []): Sibling[] {
  const siblings: Sibling[] = [];
  const above = (one: string): string[] => [...ancestors(one)].filter((place) => isWithin(top, place));
  const places = new Set([folder, ...files.filter((file) => isWithin(folder, file))].flatMap(above));
  for (const place of places) {
    const modules = path.join(place, "node_modules");
    for (const name of linksIn(modules)) {
      const link = path.join(modules, name);
      const real = realPath(link);
      if (!isWithin(top, real) || isInstalled(top, real)) continue;
      siblings.push({ name, link, folder: real });
      for (const next of above(real)) places.add(next);
    }
  }
  return siblings;
}

function linksIn(folder: string): string[] {
  return (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    if (entry.isSymbolicLink()) return entry.name;
    const isScope = entry.name.startsWith("@");
    return isScope ? linksIn(path.join(folder, entry.name)).map((name) => `${entry.name}/${name}`) : [];
  });
}

/**
 * The changed siblings that `users` or the package depend on, and whose staged state no copy shows: they are used
 * through output that git ignores, or differ in a submodule or a link.
 */
export function unshownSiblings(top: string, folder: string, users: string[], changed: Set<string>): string[] {
  const siblings = siblingsOf(top, folder, users).filter((one) => one.folder !== folder);
  if (siblings.length === 0) return [];
  const manifestOf = (one: string): string => readText(path.join(one, "package.json")) ?? "";
  const texts = new Set([manifestOf(folder), ...users.map((file) => readText(file) ?? "")]);
  const used = new Set<string>();
  for (const text of texts) {
    for (const one of siblings) {
      if (![`"${one.name}"`, `"${one.name}/`, `'${one.name}'`, `'${one.name}/`].some((form) => text.includes(form)))
        continue;
      used.add(one.folder);
      texts.add(manifestOf(one.folder));
    }
  }
  const listed = (...args: string[]): string[] => gitPaths(top, args).map((name) => path.resolve(top, name));
  const unstaged = listed("diff", "-z", "--name-only", "--no-renames", "--no-relative", "--ignore-submodules=none");
  const uncopied = unstaged.filter((file) => !changed.has(file));
  const ignored = listed("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
  return [...used].filter((one) => {
    if (uncopied.some((file) => isWithin(one, file) || isWithin(file, one))) return true;
    const isOutput = (file: string): boolean =>
      isWithin(one, file) &&
      !isInstalled(top, file) &&
      (/\.d\.[cm]?ts$/.test(file) || manifestOf(one).includes(path.basename(file)));
    return [...changed].some((file) => isWithin(one, file)) && ignored.some(isOutput);
  });
}
