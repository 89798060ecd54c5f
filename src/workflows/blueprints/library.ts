import path from "node:path";
import { UserError } from "../../core/errors.ts";
import { listFolder, readBytes, statOf } from "../../core/files.ts";
import { suggestion } from "../../core/nearest.ts";
import { displayPath, packagePath } from "../../core/paths.ts";
import { decodeText, oneLine } from "../../core/text.ts";
import type { Blueprint } from "./blueprint.ts";
import { errorAt } from "./fields.ts";
import { parseBlueprint } from "./parse.ts";

const OWN_FOLDER = ".vibelock/blueprints";
const JSON_FILE = /\.jsonc?$/i;

export interface Entry {
  /** The file's name without its ending, which is what `run` takes. */
  name: string;
  source: "built-in" | "project";
  path: string;
}

/** By name. One of the project's own replaces a built-in one. */
export function blueprintsIn(root: string): Entry[] {
  const entriesIn = (folder: string, source: Entry["source"]): Entry[] =>
    listFolder(folder)
      .filter((file) => JSON_FILE.test(file) && !file.startsWith("."))
      .map((file) => ({ name: file.replace(JSON_FILE, ""), source, path: path.join(folder, file) }));
  const all = [
    ...entriesIn(packagePath("templates", "blueprints"), "built-in"),
    ...entriesIn(path.join(root, OWN_FOLDER), "project"),
  ];
  return [...new Map(all.map((entry) => [entry.name, entry])).values()].sort((a, b) => a.name.localeCompare(b.name));
}

/** `wanted` is a name, or the path of a JSON file. */
export function findBlueprint(root: string, wanted: string): Entry {
  const name = path.basename(wanted).replace(JSON_FILE, "");
  if (JSON_FILE.test(wanted) && statOf(wanted)) return { name, source: "project", path: path.resolve(wanted) };
  if (path.basename(wanted) !== wanted) throw new UserError(`${oneLine(wanted)}: no such JSON file.`);
  const entries = blueprintsIn(root);
  const entry = entries.find((one) => one.name === name);
  if (entry) return entry;
  const names = entries.map((one) => one.name);
  const own = `Save your own in ${OWN_FOLDER}/, or pass a file's path.`;
  throw new UserError(`${oneLine(`There is no blueprint "${wanted}". ${suggestion(name, names)}`, 500)} ${own}`);
}

export function readBlueprint(root: string, entry: Entry): Blueprint {
  const file = entry.source === "project" ? displayPath(root, entry.path) : `${entry.name} (built-in)`;
  const bytes = readBytes(entry.path);
  const { text, encoding } = (bytes && decodeText(bytes)) ?? {};
  if (text === undefined) throw new UserError(`${oneLine(file)} is not a text file.`);
  // A guess at the code page could change the paths in a command.
  if (encoding === "latin1")
    throw errorAt({ file, text }, text.search(/\P{ASCII}/u), "This is not UTF-8. Save the file as UTF-8.");
  return parseBlueprint({ file, text }, entry.name);
}
