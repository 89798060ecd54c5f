import path from "node:path";
import type { Disk } from "../disk.ts";
import type { Options } from "../options.ts";
import { isLiteral, UNKNOWN } from "../value.ts";
import { type Change, changes, inFolder, writer } from "./writer.ts";

const PLACING = "t|target-directory= T|no-target-directory S|suffix=";
const RSYNC = `n|list-only|dry-run r|a|archive|recursive remove-source-files e|rsh= f|filter= B|block-size= T|temp-dir=
  M|remote-option= exclude= include= exclude-from= include-from= files-from= backup backup-dir= suffix= chmod= chown=
  compare-dest= copy-dest= link-dest= partial partial-dir= log-file= password-file= rsync-path= port= timeout= bwlimit=
  max-size= min-size= out-format= info=`;

/** The files that `cp` and its kin read, and the paths at which they arrive. */
function placement(options: Options, cwd: string, disk: Disk): { sources: string[]; arrivals: string[] } {
  const folder = options.value("target-directory");
  const sources = folder === undefined ? options.operands.slice(0, -1) : options.operands;
  const destination = folder ?? options.operands.at(-1);
  if (destination === undefined || sources.length === 0) return { sources: [], arrivals: [] };
  const isFolder =
    folder !== undefined ||
    sources.length > 1 ||
    destination.endsWith("/") ||
    (!options.has("no-target-directory") && disk.isFolder(cwd, destination, !options.has("no-dereference")));
  return {
    sources,
    arrivals: isFolder ? sources.map((source) => inFolder(destination, `./${nameOf(source)}`)) : [destination],
  };
}

/** A pattern matches names where the source lies, which says nothing about those at the destination. */
function nameOf(source: string): string {
  const name = path.basename(source);
  if (name === "..") return ".";
  return isLiteral(name) ? name : UNKNOWN;
}

export function moves(options: Options, cwd: string, disk: Disk): Change[] {
  const { sources, arrivals } = placement(options, cwd, disk);
  return [...changes("move", sources, true), ...changes("create", arrivals, true)];
}

export const mv = writer(PLACING, (options, { cwd }, disk) => moves(options, cwd, disk));

export const cp = writer(`${PLACING} r|R|a|archive|recursive`, (options, { cwd }, disk) =>
  changes("write", placement(options, cwd, disk).arrivals, options.has("recursive")),
);

export const install = writer(`${PLACING} d|directory m|mode= o|owner= g|group=`, (options, { cwd }, disk) =>
  changes("create", options.has("directory") ? options.operands : placement(options, cwd, disk).arrivals),
);

export const ln = writer(`${PLACING} n|h|no-dereference`, (options, { cwd }, disk) => {
  const isAlone = options.operands.length === 1 && !options.has("target-directory");
  return changes("create", isAlone ? options.operands.map(nameOf) : placement(options, cwd, disk).arrivals);
});

const isLocal = (file: string): boolean => !/^[^/]{2,}:/.test(file);

export const scp = writer("r|recursive c= D= F= i= J= l= o= P= S= X=", (options, { cwd }, disk) =>
  changes("write", placement(options, cwd, disk).arrivals.filter(isLocal), options.has("recursive")),
);

export const rsync = writer(RSYNC, (options, { cwd }, disk) => {
  // A source that ends in a slash stands for what it holds.
  const operands = options.operands.map((file, at, { length }) => (at < length - 1 ? file.replace(/\/$/, "/.") : file));
  const { sources, arrivals } = placement({ ...options, operands }, cwd, disk);
  const moved = options.has("remove-source-files") ? sources : [];
  return [
    ...changes("write", arrivals.filter(isLocal), options.has("recursive")),
    ...changes("move", moved.filter(isLocal), options.has("recursive")),
  ];
});
