import fs from "node:fs";
import { type Pair, upgrade } from "./changes.ts";
import { python, rust } from "./projects.ts";

/** A file in `sets/`. Each npm package has a run of adjacent minor releases, and the rest go from Debian 12 to 13. */
interface PairSet {
  npm: Record<string, string>;
  python: string[];
  go: string[];
  rust: string[];
}

/** The pairs of releases in a set, by name. */
export function pairsOf(name: string): Record<string, Pair> {
  const set: PairSet = JSON.parse(fs.readFileSync(new URL(`sets/${name}.json`, import.meta.url), "utf8"));
  const adjacent = Object.entries(set.npm).flatMap(([project, run]) => {
    const releases = run.split(" ").map((version) => `${project}@${version}`);
    return releases.slice(1).map((to, at): [string, Pair] => [to, [releases[at] ?? to, to]]);
  });
  return Object.fromEntries([
    ...adjacent,
    ...set.python.map((one) => [one, upgrade(python(one))]),
    ...set.go.map((one) => [one, upgrade([`golang-github-${one}-dev`, "usr/share/gocode/src"])]),
    ...set.rust.map((one) => [one, upgrade(rust(one))]),
  ]);
}
