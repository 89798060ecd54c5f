import fs from "node:fs";
import { fetchAll, type Release, unpacked } from "./archives.ts";
import { changesOf, inSuite, type Pair, type Sample } from "./changes.ts";
import { commitsOf } from "./histories.ts";
import { python, rust } from "./projects.ts";

/** A file in `sets/`. */
interface PairSet {
  /** For each package, runs of releases with commas between them. Each release is compared with the next in its run. */
  npm: Record<string, string>;
  /** The two releases of Debian that the packages below are compared in. */
  suites: [from: string, to: string];
  python: string[];
  go: string[];
  rust: string[];
  /** Projects, and the packs that hold their commits. */
  commits?: Record<string, string>;
}

function stepsIn(project: string, run: string): [name: string, Pair][] {
  const releases = run.split(" ").map((version) => `${project}@${version}`);
  return releases.slice(1).map((to, at) => [to, [releases[at] ?? to, to]]);
}

function pairsIn(set: PairSet): [name: string, Pair][] {
  const pairFor = (name: string, release: Release): [string, Pair] => [
    name,
    [inSuite(release, set.suites[0]), inSuite(release, set.suites[1])],
  ];
  return [
    ...Object.entries(set.npm).flatMap(([project, runs]) => runs.split(", ").flatMap((run) => stepsIn(project, run))),
    ...set.python.map((one) => pairFor(one, python(one))),
    ...set.go.map((one) => pairFor(one, [`golang-github-${one}-dev`, "usr/share/gocode/src"])),
    ...set.rust.map((one) => pairFor(one, rust(one))),
  ];
}

/** The changes in a set, one at a time. */
export function* samplesOf(name: string): Generator<Sample> {
  const set: PairSet = JSON.parse(fs.readFileSync(new URL(`sets/${name}.json`, import.meta.url), "utf8"));
  const pairs = pairsIn(set);
  fetchAll(pairs.flatMap(([, pair]) => pair));
  for (const [name, pair] of pairs) yield { name, files: changesOf(pair), root: unpacked(pair[1]) };
  for (const [project, pack] of Object.entries(set.commits ?? {})) yield* commitsOf(project, pack);
}
