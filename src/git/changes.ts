import fs from "node:fs";
import path from "node:path";
import { hasCode, UserError } from "../core/errors.ts";
import { TEXT_LIMIT } from "../core/limits.ts";
import { displayPath } from "../core/paths.ts";
import { decodeText, withLineEnds } from "../core/text.ts";
import { readBlobs } from "./objects.ts";
import { type ChangedFile, withUntracked } from "./renames.ts";
import { git } from "./run.ts";

/** Where a change can end, beside a commit. No commit can have these names. */
export const INDEX = ":index";
export const WORKING_TREE = ":working-tree";

const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g;

/**
 * What differs below `folder` between the commit `from` and `to`, with renames followed. Git runs at `top`, the root
 * of the working tree, since the `GIT_DIR` and `GIT_INDEX_FILE` that a hook inherits are only right there.
 * A file of more bytes than `limitFor` gives is read as if it were binary.
 */
export function changesBetween(
  top: string,
  folder: string,
  from: string,
  to: string,
  limitFor = (_file: string): number => TEXT_LIMIT,
): ChangedFile[] {
  const prefix = folder === top ? "" : `${displayPath(top, folder)}/`;
  const options = ["--raw", "-z", "--find-renames", "--ignore-submodules", ...(prefix ? [`--relative=${prefix}`] : [])];
  // Latin-1 keeps the bytes of a name that is not UTF-8.
  const raw = git(top, [...diffCommand(from, to), ...options, "--"]).toString("latin1");
  const entries = [...raw.matchAll(RAW_ENTRY)].map(([, oldMode, newMode, oldId, newId, oldName, status, name = ""]) => {
    if (status === "U" && to === INDEX) throw new UserError("Some files have conflicts. Resolve and stage them first.");
    // Git may name a file on the disk by an ID that it never stored. The ID serves for what a sparse checkout omits.
    const onDisk = to === WORKING_TREE && isFile(newMode) ? readFromDisk(folder, name, limitFor(name)) : undefined;
    const storedId = onDisk === undefined ? blobId(newMode, newId) : "";
    return { name, oldName: oldName ?? name, oldId: blobId(oldMode, oldId), storedId, onDisk };
  });
  const wanted = entries.flatMap(({ name, oldName, oldId, storedId }) => [
    { id: oldId, limit: limitFor(oldName) },
    { id: storedId, limit: limitFor(name) },
  ]);
  const blobs = readTexts(
    top,
    wanted.filter(({ id }) => id),
  );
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
  return new Map(names.map((name) => [asUtf8(name).slice(prefix.length), readFromDisk(top, name, TEXT_LIMIT)]));
}

function readTexts(top: string, blobs: { id: string; limit: number }[]): Map<string, string | undefined> {
  const ids = blobs.map(({ id }) => id);
  if (ids.length === 0) return new Map();
  const sizes = git(top, ["cat-file", "--batch-check=%(objectsize)"], { input: `${ids.join("\n")}\n` });
  const bytes = sizes.toString().split("\n").map(Number);
  const wanted = new Map(blobs.map(({ id, limit }, at) => [id, { size: bytes[at] ?? 0, limit }]));
  const within = [...wanted].filter(([, { size, limit }]) => size <= limit);
  // Large ones go one by one, as together they could pass the limit on git's output.
  const batches = [
    within.flatMap(([id, { size }]) => (size > TEXT_LIMIT ? [] : id)),
    ...within.flatMap(([id, { size }]) => (size > TEXT_LIMIT ? [[id]] : [])),
  ];
  return new Map(batches.flatMap((batch) => readBlobs(top, batch).map((blob, at) => [batch[at] ?? "", textOf(blob)])));
}

function readFromDisk(folder: string, name: string, limit: number): string | undefined {
  const file = Buffer.concat([Buffer.from(folder + path.sep), Buffer.from(name, "latin1")]);
  try {
    const stats = fs.lstatSync(file);
    return stats.isFile() && stats.size <= limit ? textOf(fs.readFileSync(file)) : undefined;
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
