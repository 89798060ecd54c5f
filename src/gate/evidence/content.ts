import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { fingerprint } from "../../core/hash.ts";
import { repositoryAt } from "../../git/repository.ts";
import { git } from "../../git/run.ts";

/** What each file holds, by name. Names have one character a byte, since not every name is UTF-8. */
export type Content = Map<string, string>;

export interface Survey {
  content: Content;
  untracked: Set<string>;
}

const CACHE_FOLDERS = "node_modules __pycache__ .pytest_cache .mypy_cache .ruff_cache .tox .venv .nyc_output".split(
  " ",
);
const CACHE_FILE =
  /(?:\.pyc|\.tsbuildinfo|\.eslintcache|\.coverage|\.DS_Store|\.vibelock-tmp)$|^\.vibelock\/contract\.json$/;
const IN_CACHE_FOLDER = new RegExp(`(?:^|/)(?:${CACHE_FOLDERS.join("|").replaceAll(".", "\\.")})/`);
const INDEX_ENTRY = /(\S) (\d+) (\w+) (\d)\t([^\0]+)\0?/g;
const ID_LENGTH = 16;

/** Every file that git does not ignore, named by the ID that git would give it. So staging or committing changes nothing. */
export function survey(root: string, timeoutMs?: number): Survey {
  const list = (...args: string[]): string => git(root, ["ls-files", "-z", ...args], { timeoutMs }).toString("latin1");
  const counts = (name: string): boolean => name !== "" && !CACHE_FILE.test(name) && !IN_CACHE_FOLDER.test(name);
  const excludes = CACHE_FOLDERS.map((folder) => `--exclude=${folder}/`);
  const unsure = new Set(
    list("--modified", "--others", "--exclude-standard", ...excludes)
      .split("\0")
      .filter(counts),
  );
  const untracked = new Set(unsure);
  const content: Content = new Map();
  for (const [, tag, mode = "", id = "", stage, name = ""] of list("--stage", "-v").matchAll(INDEX_ENTRY)) {
    untracked.delete(name);
    if (!counts(name)) continue;
    // The index does not speak for links, submodules, conflicts, or files that git was told not to look at.
    if (tag !== "H" || stage !== "0" || !mode.startsWith("100")) unsure.add(name);
    else if (!unsure.has(name)) content.set(name, id.slice(0, ID_LENGTH));
  }

  const files: string[] = [];
  for (const name of unsure) {
    const file = Buffer.concat([Buffer.from(root + path.sep), Buffer.from(name, "latin1")]);
    const stats = attempt(() => fs.lstatSync(file));
    if (stats?.isSymbolicLink()) content.set(name, fingerprint(fs.readlinkSync(file)));
    else if (stats?.isFile() && isReadable(file)) files.push(name);
    else if (stats?.isDirectory() && repositoryAt(file.toString())) {
      const inner = attempt(() => survey(path.resolve(file.toString()), timeoutMs));
      for (const [below, id] of inner?.content ?? []) content.set(path.posix.join(name, below), id);
      for (const below of inner?.untracked ?? []) untracked.add(path.posix.join(name, below));
    }
  }
  if (files.length > 0) {
    const prefix = Buffer.from(`${root}/`).toString("latin1");
    const input = files.map((name) => `${quoted(prefix + name)}\n`).join("");
    const args = ["-c", "core.safecrlf=false", "hash-object", "--stdin-paths"];
    const ids = git(root, args, { input, timeoutMs }).toString().split("\n");
    for (const [at, name] of files.entries()) content.set(name, (ids[at] ?? "").slice(0, ID_LENGTH));
  }
  return { content, untracked };
}

export function differing(one: Content, other: Content): string[] {
  const added = [...other.keys()].filter((name) => !one.has(name));
  return [...[...one.keys()].filter((name) => one.get(name) !== other.get(name)), ...added].sort();
}

function isReadable(file: Buffer): boolean {
  return attempt(() => fs.accessSync(file, fs.constants.R_OK) ?? true) === true;
}

/** As git reads a name with any bytes in it. */
function quoted(name: string): string {
  return `"${name.replace(/[^ !#-[\]-~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
}
