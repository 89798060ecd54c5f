import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { changesBetween } from "../../src/git/changes.ts";
import { git } from "../../src/git/run.ts";
import { languageOf } from "../../src/syntax/languages.ts";
import { type Release, unpacked } from "./archives.ts";
import type { Sample } from "./changes.ts";

// Real commits. Debian ships the packs of a few public repositories, as data for go-git's tests.

const PACKS: Release = [
  "golang-github-go-git-go-git-fixtures-dev",
  "usr/share/gocode/src/github.com/go-git/go-git-fixtures/data",
  "trixie",
];

function repositoryOf(pack: string): string {
  const folder = path.join(unpacked(PACKS), `${pack}.git`);
  if (!fs.existsSync(folder)) {
    git(path.dirname(folder), ["init", "--bare", folder]);
    const input = fs.readFileSync(path.join(unpacked(PACKS), `pack-${pack}.pack`));
    execFileSync("git", ["index-pack", "--stdin"], { cwd: folder, input });
  }
  return folder;
}

/** Each commit in a pack that has one parent. */
export function* commitsOf(project: string, pack: string): Generator<Sample> {
  const root = repositoryOf(pack);
  const objects = git(root, ["cat-file", "--batch-all-objects", "--batch-check"]).toString();
  const input = `${objects.match(/^\w+(?= commit )/gm)?.join("\n")}\n`;
  const commits = git(root, ["rev-list", "--stdin", "--min-parents=1", "--max-parents=1"], { input }).toString();
  for (const commit of commits.match(/\w+/g) ?? []) {
    const files = changesBetween(root, root, `${commit}^`, commit).filter(({ file }) => languageOf(file));
    yield { name: `${project}@${commit.slice(0, 8)}`, files, root };
  }
}
