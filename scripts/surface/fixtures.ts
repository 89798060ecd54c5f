import fs from "node:fs";
import path from "node:path";
import { projectAt } from "../../src/config/project.ts";
import { fingerprint } from "../../src/core/hash.ts";
import { packagePath } from "../../src/core/paths.ts";

/** Keeps git, agents and vibelock itself from taking a fixture for a file of this project. */
const SUFFIX = ".stored";

export const fixtureFolder = (name: string): string => packagePath("test/fixtures/stored", name);

export function filesBelow(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => fs.lstatSync(path.join(folder, name)).isFile()).sort();
}

/** All that is of the machine, for a project in `base/shop` with its HOME in `base/home`. */
function placesIn(base: string): [placeholder: string, value: string][] {
  const root = path.join(base, "shop");
  return [
    ["BASE_FOLDER", base],
    ["STATE_NAME", path.basename(projectAt(root).stateDir)],
    ["ROOT_ID", fingerprint(root)],
  ];
}

function copy(from: string, to: string, file: string, name: string, swaps: [string, string][]): void {
  const swap = (text: string): string => swaps.reduce((all, [old, now]) => all.replaceAll(old, () => now), text);
  const bytes = fs.readFileSync(path.join(from, file));
  const target = path.join(to, swap(name));
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const mode = bytes.subarray(0, 2).toString() === "#!" ? 0o755 : 0o644;
  fs.writeFileSync(target, name.includes(".gz") ? bytes : swap(bytes.toString()), { mode });
}

export function saveFixture(name: string, base: string, files: string[]): void {
  const swaps = placesIn(base).map(([placeholder, value]): [string, string] => [value, placeholder]);
  // Git stores nothing below a folder called `.git`.
  for (const file of files) copy(base, fixtureFolder(name), file, file.replace("/.git/", "/DOT_GIT/") + SUFFIX, swaps);
}

/** `base/shop` is a git repository already. */
export function restoreFixture(name: string, base: string): void {
  const swaps = placesIn(base);
  for (const file of filesBelow(fixtureFolder(name)))
    copy(fixtureFolder(name), base, file, file.replace("/DOT_GIT/", "/.git/").slice(0, -SUFFIX.length), swaps);
}
