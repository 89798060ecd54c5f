import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { attempt, UserError } from "../core/errors.ts";
import { makePrivateFolder, statOf } from "../core/files.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { packagePath, vibelockHome } from "../core/paths.ts";
import { PACKAGED } from "../syntax/grammars.ts";
import { grammarLibrary, grammarPlace } from "../syntax/native.ts";
import { launchedRuntimes, writeLaunchers } from "./launchers.ts";

/** Source file by path in the runtime. */
type Contents = Map<string, string>;

/**
 * Copies this package and its native modules out of wherever npm put them, as that may be a cache. Each build gets
 * a folder of its own, so an upgrade never changes files under a running hook.
 */
export function installRuntime(): void {
  const contents = runtimeContents();
  const name = `${manifest.version}-${buildId(contents)}`;
  const folder = path.join(vibelockHome(), "runtime", name);
  makePrivateFolder(path.dirname(folder));
  // `gc` spares a runtime that was touched lately: this one is about to be used, and hooks may be running the last.
  for (const used of [name, ...launchedRuntimes()])
    attempt(() => fs.utimesSync(path.join(path.dirname(folder), used), new Date(), new Date()));
  // Launchers point here only once every file has arrived, so a copy that was cut short is simply continued.
  for (const [file, source] of contents) {
    const copy = path.join(folder, file);
    if (statOf(copy)?.size === statOf(source)?.size && fs.readFileSync(copy).equals(fs.readFileSync(source))) continue;
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.copyFileSync(source, `${copy}.${process.pid}.vibelock-tmp`);
    fs.renameSync(`${copy}.${process.pid}.vibelock-tmp`, copy);
  }
  writeLaunchers(name);
}

function runtimeContents(): Contents {
  const contents: Contents = new Map([["package.json", packagePath("package.json")]]);
  for (const folder of manifest.files.filter((name) => name !== "docs"))
    addFolder(contents, packagePath(folder), folder);
  addDependencies(contents, packagePath());
  for (const language of PACKAGED) {
    const library = grammarLibrary(language);
    if (library) contents.set(path.join("node_modules", "@ast-grep", ...grammarPlace(language)), library);
  }
  return contents;
}

function buildId(contents: Contents): string {
  const hash = createHash("sha256");
  for (const [file, source] of [...contents].sort()) {
    hash.update(file).update(file.startsWith("node_modules") ? "" : fs.readFileSync(source));
  }
  return hash.digest("hex").slice(0, 12);
}

function addDependencies(contents: Contents, packageRoot: string): void {
  const manifestFile = path.join(packageRoot, "package.json");
  const { dependencies, optionalDependencies } = asObject(tryParseJson(fs.readFileSync(manifestFile, "utf8")));
  const optional = asObject(optionalDependencies);
  for (const name of Object.keys({ ...asObject(dependencies), ...optional })) {
    const destination = path.join("node_modules", name);
    if (contents.has(path.join(destination, "package.json"))) continue;
    const folder = findPackage(manifestFile, name);
    if (folder === undefined && name in optional) continue;
    if (folder === undefined) throw new UserError(`The package ${name} is missing. Install vibelock again.`);
    addFolder(contents, folder, destination);
    addDependencies(contents, folder);
  }
}

function findPackage(from: string, name: string): string | undefined {
  const folders = (createRequire(from).resolve.paths(name) ?? []).map((modules) => path.join(modules, name));
  const found = folders.find((folder) => statOf(path.join(folder, "package.json")));
  return found && fs.realpathSync(found);
}

function addFolder(contents: Contents, source: string, destination: string): void {
  for (const entry of fs.readdirSync(source, { withFileTypes: true })) {
    if (isDeadWeight(entry.name, destination)) continue;
    const [from, to] = [path.join(source, entry.name), path.join(destination, entry.name)];
    if (entry.isDirectory()) addFolder(contents, from, to);
    else contents.set(to, from);
  }
}

/** Code caches, the packed grammars, and what a dependency ships for editors, bundlers and readers. */
function isDeadWeight(name: string, folder: string): boolean {
  if (folder.startsWith("node_modules"))
    return /^(?:node_modules|esm|test|readme\.md)$|\.(?:d\.[cm]?ts|map)$/i.test(name);
  return (folder === "dist" && name === "grammars") || /\.(?:cache|vibelock-tmp)$/.test(name);
}
