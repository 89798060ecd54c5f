import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { realPath, userHome } from "../core/paths.ts";
import { walkFiles } from "../core/walk.ts";
import { gitPaths } from "../git/run.ts";
import { type Ledger, watchFolder } from "./ledger.ts";

// Every file of the project that could gain a lock, one a line, and every folder, which ends in "/".

/** How many paths one call looks at, so that its cost does not grow with the repository. */
const PATHS_PER_CALL = 250;
const FEWEST_PATHS = 25;

const listingFile = (project: Project): string => watchFolder(project, "listing-v1");

/** The files at or below `paths` that git does not ignore, with the folders that lead to them. */
export function listPaths({ root, repository }: Project, paths: string[] = ["."]): string[] {
  const args = ["--literal-pathspecs", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--"];
  const walked = (): string[] =>
    root === realPath(userHome()) ? [] : paths.flatMap((start) => walkFiles(root, start));
  // Past some number of paths, the command line would be too long.
  const files =
    (repository && attempt(() => gitPaths(root, [...args, ...(paths.length > 100 ? [] : paths)]))) ?? walked();
  const listed = new Set<string>(["./"]);
  // A path that ends in "/" is a repository of its own.
  for (const file of files.filter((name) => !name.endsWith("/") && !name.includes("\n"))) {
    for (let folder = path.posix.dirname(file); !listed.has(`${folder}/`); folder = path.posix.dirname(folder)) {
      listed.add(`${folder}/`);
    }
    listed.add(file);
  }
  return [...listed];
}

export function readListing(project: Project): Set<string> {
  return new Set(readText(listingFile(project))?.split("\n").filter(Boolean));
}

export function writeListing(project: Project, ledger: Ledger, paths: Set<string>): void {
  writePrivately(listingFile(project), `${[...paths].join("\n")}\n`);
  ledger.listed = paths.size;
}

/** Setup alone puts dozens of Markdown files in hidden folders. A lock typed into one is found at the next prompt. */
const isWorthALook = (file: string): boolean => !(file.startsWith(".") && file.endsWith(".md"));

/** The whole of a small listing, or else a slice that differs from call to call. */
export function sampleListing(project: Project, ledger: Ledger): { paths: string[]; isWhole: boolean } {
  const count = Math.max(FEWEST_PATHS, PATHS_PER_CALL - Object.keys(ledger.files).length);
  if (ledger.listed <= count) return { paths: [...readListing(project)].filter(isWorthALook), isWhole: true };
  const size = statOf(listingFile(project))?.size ?? 0;
  if (size === 0) return { paths: [], isWhole: false };
  const slice = Buffer.alloc(Math.ceil((size * count) / ledger.listed));
  const descriptor = fs.openSync(listingFile(project), "r");
  const length = fs.readSync(descriptor, slice, 0, slice.length, Math.floor(Math.random() * size));
  fs.closeSync(descriptor);
  return { paths: slice.toString("utf8", 0, length).split("\n").slice(1, -1).filter(isWorthALook), isWhole: false };
}
