import fs from "node:fs";
import path from "node:path";
import { hasCode, UserError } from "../core/errors.ts";
import { displayPath } from "../core/paths.ts";
import { decodeText, withLineEnds } from "../core/text.ts";
import { readBlobs } from "./objects.ts";
import { type ChangedFile, withUntracked } from "./renames.ts";
import { git } from "./run.ts";

/** Where a change can end, beside a commit. No commit can have these names. */
export const INDEX = ":index";
export const WORKING_TREE = ":working-tree";

/** A larger file is data, and is read as if it were binary. */
export const TEXT_LIMIT = 20 * 1024 ** 2;

const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g;

/**
 * What differs below `folder` between the commit `from` and `to`, with renames followed. Git runs at `top`, the root
 * of the working tree, since the `GIT_DIR` and `GIT_INDEX_FILE` that a hook inherits are only right there.
 */
export function changesBetween(top: string, folder: string, from: string, to: string): ChangedFile[] {
  const prefix = folder === top ? "" : `${displayPath(top, folder)}/`;
  const options = ["--raw", "-z", "--find-renames", "--ignore-submodules", ...(prefix ? [`--relative=${prefix}`] : [])];
  // Latin-1 keeps the bytes of a name that is not UTF-8.
  const raw = git(top, [...diffCommand(from, to), ...options, "--"]).toString("latin1");
  const entries = [...raw.matchAll(RAW_ENTRY)].map(([, oldMode, newMode, oldId, newId, oldName, status, name = ""]) => {
    if (status === "U" && to === INDEX) throw new UserError("Some files have conflicts. Resolve and stage them first.");
    // Git may name a file on the disk by an ID that it never stored. The ID serves for what a sparse checkout omits.
    const onDisk = to === WORKING_TREE && isFile(newMode) ? readFromDisk(folder, name) : undefined;
    const storedId = onDisk === undefined ? blobId(newMode, newId) : "";
    return { name, oldName: oldName ?? name, oldId: blobId(oldMode, oldId), storedId, onDisk };
  });
  const blobs = readTexts(top, entries.flatMap(({ oldId, storedId }) => [oldId, storedId]).filter(Boolean));
  const changes = entries.map(({ name, oldName, oldId, storedId, onDisk }) => ({
    file: asUtf8(name),
    formerly: asUtf8(oldName),
    before: blobs.get(oldId),
    after: onDisk ?? blobs.get(storedId),
  }));
  return (to === WORKING_TREE ? withUntracked(changes, untrackedFiles(top, prefix)) : changes).filter(
    ({ file, formerly, before, after }) => before !== after || file !== formerly,
  );
}

function diffCommand(from: string, to: string): string[] {
  if (to === INDEX) return ["diff-index", "--cached", from];
  return to === WORKING_TREE ? ["diff-index", from] : ["diff-tree", "-r", from, to];
}

/** Not a link, a submodule, or nothing at all. */
const isFile = (mode = ""): boolean => mode.startsWith("100");
const blobId = (mode = "", id = ""): string => (isFile(mode) && /[^0]/.test(id) ? id : "");
const asUtf8 = (name: string): string => Buffer.from(name, "latin1").toString();

function untrackedFiles(top: string, prefix: string): Map<string, string | undefined> {
  const listed = git(top, ["ls-files", "-z", "--others", "--exclude-standard", "--", `:(literal)${prefix || "."}`]);
  const names = listed.toString("latin1").split("\0").filter(Boolean);
  return new Map(names.map((name) => [asUtf8(name).slice(prefix.length), readFromDisk(top, name)]));
}

function readTexts(top: string, ids: string[]): Map<string, string | undefined> {
  if (ids.length === 0) return new Map();
  const sizes = git(top, ["cat-file", "--batch-check=%(objectsize)"], { input: `${ids.join("\n")}\n` });
  const isSmall = sizes
    .toString()
    .split("\n")
    .map((size) => Number(size) <= TEXT_LIMIT);
  const wanted = [...new Set(ids.filter((_, at) => isSmall[at]))];
  const blobs = readBlobs(top, wanted);
  return new Map(wanted.map((id, at) => [id, textOf(blobs[at])]));
}

function readFromDisk(folder: string, name: string): string | undefined {
  const file = Buffer.concat([Buffer.from(folder + path.sep), Buffer.from(name, "latin1")]);
  try {
    const stats = fs.lstatSync(file);
    return stats.isFile() && stats.size <= TEXT_LIMIT ? textOf(fs.readFileSync(file)) : undefined;
  } catch (error) {
    if (hasCode(error, "ENOENT", "ENOTDIR")) return undefined;
    throw error;
  }
}

/** Git may store other line ends than it checks out, and that is no change. */
function textOf(bytes: Buffer | undefined): string | undefined {
  const text = bytes && decodeText(bytes)?.text;
  return text && withLineEnds(text, "\n");
}
