import path from "node:path";
import { parse as parseToml } from "smol-toml";
import { attempt } from "../../core/errors.ts";
import { asArray, asObject, isObject, tryParseJson } from "../../core/json.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { someOf } from "../words.ts";

/** A package, and the version or source that is asked for. */
type Entry = [name: string, wanted: string];

const TABLE = /(^|[-_a-z])[dD]ependencies$|^(overrides|resolutions|require|require-dev|requires|(dev-)?packages)$/;
const GROUPS = /^(optional-dependencies|dependency-groups)$/;

/** Every table of dependencies, however deep: Cargo has them for each target, and Poetry for each group. */
function inTables(data: unknown): Entry[] {
  return Object.entries(asObject(data)).flatMap(([key, value]): Entry[] => {
    if (GROUPS.test(key)) return Object.values(asObject(value)).flatMap(asArray).flatMap(requirement);
    if (!TABLE.test(key) || (key === "packages" && !isPipfile(data))) return key === "exports" ? [] : inTables(value);
    if (Array.isArray(value)) return value.flatMap(requirement);
    return Object.entries(asObject(value)).map(([name, wanted]) => [name, wantedBy(wanted)]);
  });
}

const isPipfile = (data: unknown): boolean => isObject(asObject(data).packages) && !isObject(asObject(data).package);

function wantedBy(wanted: unknown): string {
  if (typeof wanted === "string") return wanted;
  const { version, ...rest } = asObject(wanted);
  return [version, Object.keys(rest).length > 0 && JSON.stringify(rest)].filter(Boolean).join(" ");
}

function requirement(line: unknown): Entry[] {
  const text = typeof line === "string" ? line.replace(/(^|\s)(#|--hash).*|\\$/, "").trim() : "";
  const [, name = text, wanted = ""] = /^(\w[\w.-]*)\s*([[<>=!~;@(].*)?$/.exec(text) ?? [];
  return name ? [[name, wanted]] : [];
}

const matching =
  (pattern: RegExp) =>
  (text: string): Entry[] =>
    [...text.matchAll(pattern)].map(([, name = "", wanted = ""]) => [name, wanted]);

const READERS: [RegExp, (text: string) => Entry[]][] = [
  [/(^|\/)(package|composer)\.json$/, (text) => inTables(tryParseJson(text))],
  [/(^|\/)(Cargo\.toml|pyproject\.toml|Pipfile)$/, (text) => inTables(attempt(() => parseToml(text)))],
  [
    /(^|\/)(([\w.-]*[-_.])?(requirements|constraints)([-_.][\w.-]*)?|requirements\/[^/]+)\.(txt|in)$/,
    (text) => text.split("\n").flatMap(requirement),
  ],
  [
    /(^|\/)go\.mod$/,
    matching(/^[ \t]*(?:require |replace )?(\S[^\s./]*[./]\S+) +((?:v\d|=>).*?)(?<! ) *(?:\/\/.*|$)/gm),
  ],
  [/(^|\/)Gemfile$/, matching(/^[ \t]*gem +["']([^"']+)["'],? *(.*)/gm)],
];

const LOCK_FILE =
  /^((package-lock|npm-shrinkwrap|packages\.lock)\.json|pnpm-lock\.yaml|bun\.lockb?|go\.(work\.)?sum|(yarn|deno|Cargo|poetry|uv|pdm|Pipfile|Gemfile|composer|flake)\.lock)$/;
const UNREAD_MANIFEST = /^(setup\.py|pom\.xml|build\.gradle(\.kts)?|go\.work|\.gitmodules|environment\.ya?ml)$/;

export const isLockFile = (file: string): boolean => LOCK_FILE.test(path.posix.basename(file));

export const isManifest = (file: string): boolean =>
  READERS.some(([name]) => name.test(file)) || UNREAD_MANIFEST.test(path.posix.basename(file));

/** What a manifest's change does to the dependencies, in words. Empty if nothing, or if that cannot be told. */
export function dependencyChanges({ file, before = "", after = "" }: ChangedFile): string {
  const read = READERS.find(([name]) => name.test(file))?.[1] ?? (() => []);
  const [old, now] = [new Map(read(before)), new Map(read(after))];
  const lists = {
    added: [...now].filter(([name]) => !old.has(name)).map((entry) => entry.join(" ").trim()),
    changed: [...now]
      .filter(([name, wanted]) => (old.get(name) ?? wanted) !== wanted)
      .map(([name, wanted]) => `${name} ${old.get(name) || "any"} → ${wanted || "any"}`),
    removed: [...old.keys()].filter((name) => !now.has(name)),
  };
  return Object.entries(lists)
    .flatMap(([verb, names]) => (names.length > 0 ? `${verb} ${someOf(names, 8)}` : []))
    .join("; ");
}
