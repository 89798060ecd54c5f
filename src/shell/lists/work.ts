import path from "node:path";
import { statOf } from "../../core/files.ts";
import { isWithin } from "../../core/paths.ts";
import type { Disk } from "../disk.ts";
import { PLACEHOLDERS, workTreeAbove } from "../git/queries.ts";
import type { RemovedList } from "../removals.ts";
import { segmentsBelow } from "../target.ts";
import { filesBelow, firstOf, startsOf } from "./files.ts";
import { listedByGit } from "./git.ts";

/** Folders that a tool makes again, wherever they lie. */
export const CACHE =
  /^(node_modules|__pycache__|\.(pytest|mypy|ruff)_cache|\.(tox|next|nuxt|turbo|parcel-cache|nyc_output))$/;
/** What a project without git would most likely ignore. */
const OUTPUT = /^(dist|build|out|target|coverage|tmp|temp|obj|\.?venv|\.cache)$|\.egg-info$/;
/** Files that nobody misses, even where git was not told to ignore them. */
const LITTER = /\.py[co]$|^(\.DS_Store|Thumbs\.db)$/;

export function isOutput(name: string): boolean {
  return CACHE.test(name) || OUTPUT.test(name);
}

/** A file of the project that would be lost with a list. Its folder, if that cannot be told. */
export function workIn({ list, takesFolders }: RemovedList, cwd: string, disk: Disk): string | undefined {
  const { root } = disk.project;
  for (const folder of startsOf(list.start, cwd, disk).filter((start) => isWithin(root, start))) {
    const files = "search" in list ? candidatesIn(folder, disk) : listedByGit(list.gitArgs, folder, disk);
    const isPicked = "search" in list ? list.search.picker(list.start, folder, takesFolders) : () => true;
    const work = files ? firstOf(files, (file) => isPicked(file) && isWork(file, root), disk, folder) : folder;
    if (work) return work;
  }
  return undefined;
}

function candidatesIn(folder: string, disk: Disk): Iterable<string> | undefined {
  const { root, repository } = disk.project;
  if (!repository) return segmentsBelow(root, folder).some(isOutput) ? [] : filesBelow(folder, isOutput);
  const top = workTreeAbove(path.join(folder, ".git"), repository.root);
  return listedByGit(["--cached", "--others", "--", `:(literal)${folder}`], top, disk);
}

function isWork(file: string, root: string): boolean {
  const name = path.basename(file);
  if (PLACEHOLDERS.includes(name) || LITTER.test(name)) return false;
  return !segmentsBelow(root, file).some((segment) => CACHE.test(segment)) && statOf(file) !== undefined;
}
