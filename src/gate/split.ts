import path from "node:path";
import { groupedBy } from "../core/group.ts";
import { hasRole } from "../guards/roles.ts";

/** Files that can be reviewed and merged together. */
export interface Part {
  name: string;
  files: string[];
}

interface Limits {
  maxFiles: number;
  maxFolders: number;
}

/** A source file, then its tests. It is never taken apart. */
type Unit = [string, ...string[]];

const ROOT = "top-level files";

/** A tool's hidden folder, such as `.changeset`, is no area of the code. */
export const topFolders = (files: string[]): string[] => [
  ...new Set(files.flatMap((file) => (file.includes("/") && !file.startsWith(".") ? file.split("/", 1) : []))),
];

/** Cuts a change along its folders into parts within the limits. A test goes with the source that it is named for. */
export function proposeSplit(files: string[], limits: Limits): Part[] {
  const parts: Part[] = [];
  const isSlight = (part: Part): boolean => part.files.length <= Math.max(1, limits.maxFiles / 4);
  for (const part of divide(unitsOf(files.toSorted()), 0, limits)) {
    // Nobody wants a pull request for each stray file.
    const host = isSlight(part) && parts.find((one) => isSlight(one) && fits([...one.files, ...part.files], limits));
    if (host) Object.assign(host, { name: `${host.name} + ${part.name}`, files: [...host.files, ...part.files] });
    else parts.push(part);
  }
  return parts;
}

const fits = (files: string[], { maxFiles, maxFolders }: Limits): boolean =>
  files.length <= maxFiles && topFolders(files).length <= maxFolders;

const subjectOf = (file: string): string =>
  path.posix
    .basename(file)
    .toLowerCase()
    .replace(/\..*/, "")
    .replace(/^test[-_]|[-_](test|spec)s?$/, "");

function unitsOf(files: string[]): Unit[] {
  const tests = new Set(files.filter((file) => hasRole("test", file, "")));
  const units = files.filter((file) => !tests.has(file)).map((file): Unit => [file]);
  const bySubject = groupedBy(units, ([file]) => subjectOf(file));
  for (const test of tests) {
    const folders = test.split("/");
    const nearness = ([file]: Unit): number =>
      file.split("/").filter((folder) => folders.includes(folder)).length +
      Number(path.extname(file) === path.extname(test));
    const [source] = bySubject.get(subjectOf(test))?.toSorted((a, b) => nearness(b) - nearness(a)) ?? [];
    if (source) source.push(test);
    else units.push([test]);
  }
  return units;
}

function divide(units: Unit[], depth: number, limits: Limits): Part[] {
  const folderOf = ([file]: Unit): string[] => file.split("/").slice(0, -1);
  const groups = groupedBy(units, (unit) =>
    folderOf(unit)
      .slice(0, depth + 1)
      .join("/"),
  );
  return [...groups].flatMap(([folder, group]) => {
    if (fits(group.flat(), limits)) return { name: folder || ROOT, files: group.flat() };
    const hasSubfolders = group.some((unit) => folderOf(unit).length > depth + 1);
    return hasSubfolders ? divide(group, depth + 1, limits) : inBatches(folder || ROOT, group, limits);
  });
}

/** Batches of about one size, so that the last is no leftover. */
function inBatches(name: string, units: Unit[], limits: Limits): Part[] {
  const total = units.flat().length;
  const size = Math.ceil(total / Math.ceil(total / limits.maxFiles));
  const batches: string[][] = [];
  for (const unit of units) {
    const last = batches.at(-1);
    if (last && last.length < size && fits([...last, ...unit], limits)) last.push(...unit);
    else batches.push([...unit]);
  }
  return batches.map((files, at) => ({ name: batches.length > 1 ? `${name}, part ${at + 1}` : name, files }));
}
