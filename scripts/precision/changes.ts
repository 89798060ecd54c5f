import path from "node:path";
import { readText } from "../../src/core/files.ts";
import { walkFiles } from "../../src/core/walk.ts";
import { type ChangedFile, withUntracked } from "../../src/git/renames.ts";
import { hasRole } from "../../src/guards/roles.ts";
import { skipByContent, skipByName } from "../../src/guards/skip.ts";
import { languageOf } from "../../src/syntax/languages.ts";
import { type Release, unpacked } from "./archives.ts";
import { go, python, rust } from "./projects.ts";

// Ordinary changes: the difference between two releases of a project that ships its tests.

export type Pair = [from: Release, to: Release];

/** One change to a project, whose later version is at `root`. */
export interface Sample {
  name: string;
  files: ChangedFile[];
  root: string;
}

/** A Debian package as another release of Debian has it. */
export const inSuite = ([name = "", folder = ""]: Release, suite: string): Release => [name, folder, suite];

/** A Debian package, from Debian 12 to Debian 13. */
const upgrade = (release: Release): Pair => [release, inSuite(release, "trixie")];

const github = (module: string): Pair =>
  upgrade(go(`github-${module.replace(/[/_]/g, "-").toLowerCase()}`, `github.com/${module}`));

/** The pairs to tune on. */
export const TUNING_PAIRS: Record<string, Pair> = {
  fastify: ["fastify@5.2.0", "fastify@5.4.0"],
  zod: ["zod@3.25.76", "zod@4.1.5"],
  pino: ["pino@8.16.0", "pino@9.7.0"],
  "find-my-way": ["find-my-way@8.2.0", "find-my-way@9.3.0"],
  tornado: upgrade(python("tornado")),
  jsonschema: upgrade(python("jsonschema")),
  joblib: upgrade(python("joblib")),
  cobra: github("spf13/cobra"),
  viper: github("spf13/viper"),
  gin: github("gin-gonic/gin"),
  prometheus: github("prometheus/client_golang"),
  tokio: upgrade(rust("tokio")),
  serde_json: upgrade(rust("serde-json")),
  reqwest: upgrade(rust("reqwest")),
};

/** The pairs that give the figure for unseen changes. */
export const UNSEEN_PAIRS: Record<string, Pair> = {
  "fastify-4": ["fastify@4.10.0", "fastify@4.28.0"],
  mercurius: ["mercurius@13.0.0", "mercurius@16.1.0"],
  "fast-json-stringify": ["fast-json-stringify@5.5.0", "fast-json-stringify@6.0.1"],
  networkx: upgrade(python("networkx")),
  psutil: upgrade(python("psutil")),
  mkdocs: upgrade(["mkdocs", "usr/lib/python3/dist-packages"]),
  echo: github("labstack/echo"),
  certmagic: github("caddyserver/certmagic"),
  alertmanager: github("prometheus/alertmanager"),
  rustyline: upgrade(rust("rustyline")),
  chrono: upgrade(rust("chrono")),
  url: upgrade(rust("url")),
  bytes: upgrade(rust("bytes")),
};

/** The source files of a release, by path. */
export function sourcesOf(release: Release): Map<string, string> {
  const root = unpacked(release);
  return new Map(
    [...walkFiles(root, ".")].filter(languageOf).flatMap((file) => {
      const text = readText(path.join(root, file));
      return text === undefined ? [] : [[file, text] as const];
    }),
  );
}

const testsIn = (sources: Map<string, string>): string[] =>
  [...sources].filter(([file, text]) => hasRole("test", file, text)).map(([file]) => file);

const topOf = (file: string): string => file.slice(0, file.indexOf("/") + 1);

/** A package that keeps under a fifth of its test files, or none in a top folder, has stopped shipping them. The project still has them. */
function dropUnshippedTests(old: Map<string, string>, now: Map<string, string>): void {
  const [had, has] = [testsIn(old), testsIn(now)];
  const shipped = new Set(has.map(topOf));
  // Where a test file is new, the others may have moved there.
  const unshipped = has.every((file) => old.has(file)) ? had.filter((file) => !shipped.has(topOf(file))) : [];
  for (const file of unshipped) old.delete(file);
  if (has.length * 5 >= had.length) return;
  for (const file of had) old.delete(file);
  for (const file of has) now.delete(file);
}

const OUTPUT = /^(es|f?esm\d*|cjs|umd|bundles|release)\//;
const COMPILER = /\b(tsc|babel|swc|rollup|tsup|microbundle|bob|coffee)\b/;

function compilesToLib(release: string): boolean {
  const { scripts = {} } = JSON.parse(readText(path.join(unpacked(release), "package.json")) ?? "{}");
  return COMPILER.test(Object.values(scripts).join(" "));
}

/** A release holds build output too, which the project's repository does not. Beside `src/`, all scripts but tests are that. */
function writtenIn(release: Release): Map<string, string> {
  const sources = [...sourcesOf(release)];
  const isCompiled = typeof release === "string" && sources.some(([file]) => /^src\/.*(?<!\.d)\.tsx?$/.test(file));
  const isLibBuilt = typeof release === "string" && compilesToLib(release);
  return new Map(
    sources.filter(([file, text]) => {
      if (/\.[cm]?js$/.test(file) && (OUTPUT.test(file) || (isLibBuilt && file.startsWith("lib/")))) return false;
      if (/\.d\.[cm]?ts$/.test(file) || skipByName(file, text.length) || skipByContent(file, text)) return false;
      return !isCompiled || /^(src|tests?)\//.test(file);
    }),
  );
}

/** The source files that differ, with renames paired. The later tree is at `unpacked(to)`. */
export function changesOf([from, to]: Pair): ChangedFile[] {
  const [old, now] = [writtenIn(from), writtenIn(to)];
  dropUnshippedTests(old, now);
  const changed = [...old]
    .map(([file, before]) => ({ file, formerly: file, before, after: now.get(file) }))
    .filter(({ before, after }) => before !== after);
  return withUntracked(changed, new Map([...now].filter(([file]) => !old.has(file))));
}
