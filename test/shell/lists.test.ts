import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { contextIn, passes, refuses, rulesFor, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("paths that another program supplies", () => {
  refuses(
    "FS-01",
    `
    echo /srv | xargs rm -rf
    printf 'dist\\0/srv\\0' | xargs -0 rm -rf
    echo srv | xargs -I% rm -rf /%
    xargs -n1 sh -c 'rm -rf "$1"' _ <<< 'dist /srv'
    ls | xargs rm -rf
    parallel -j2 rm -rf ::: dist /srv
    parallel 'rm -rf /{2}' ::: a ::: srv
    find . -maxdepth 1 -exec rm -rf {} +
    find . -mindepth 1 -exec rm -rf {} +
    find . -type d -name .git -prune -exec rm -rf {} +
    find ~ -name node_modules -exec rm -rf {} +
    find /srv -mtime +7 -print0 | xargs -0 rm -rf
    find /srv -execdir rm -rf {} \\;
  `,
  );
  passes(`
    echo dist | xargs rm -rf
    parallel rm -rf ::: dist out
    find . -name node_modules -type d -prune -exec rm -rf {} +
    find . -name '*.pyc' -o -name __pycache__ | xargs rm -rf
    find . -type d -empty -exec rm -r {} +
    find . -type d -exec test -f {}/.stale \\; -exec rm -rf {} +
    find . -mindepth 2 -name .git -exec rm -rf {} +
    find dist -mindepth 1 -exec rm -rf {} +
    find /tmp -name 'build-*' -exec rm -rf {} +
  `);
});

describe("a filter that only excludes", () => {
  refuses(
    "FS-01",
    `
    find . -mindepth 1 -maxdepth 1 ! -name .git -exec rm -rf {} +
    find . -type f -not -path './.git/*' -delete
    find . -maxdepth 1 ! -name README.md | xargs rm -rf
    find . -path ./.git -prune -o -type f -exec rm {} +
    find . -type f ! \\( -name '*.md' -o -name LICENSE \\) -delete
    find . -mindepth 1 -type d ! -name .git -exec sh -c 'rm -r "$1"' _ {} \\;
    find /srv -type f ! -regex '.*keep' -delete
    find . | xargs rm -f
    git ls-files -z | xargs -0 rm -f
    git ls-files ':!README.md' | xargs rm -rf
    git ls-files | grep -v README | xargs rm
    rm $(git ls-files)
    ls | grep -v keep | xargs rm -rf
  `,
  );
  passes(`
    find . -name '*.pyc' ! -path './.git/*' -delete
    find . -path ./.git -prune -o -name '*.pyc' -exec rm {} +
    find . -type d ! -name .git -delete
    find /tmp/run ! -name keep -delete
    git ls-files -oi --exclude-standard | xargs rm -f
    git ls-files | xargs wc -l
  `);
});

const FILES = { ".gitignore": "dist/\n*.log\n", "src/a.ts": "a", "dist/a.js": "a", "dist/.gitkeep": "" };

test.each([true, false])("a search asks if it picks work, with git: %s", async (git) => {
  const box = scratch(FILES, { git }).enter();
  box.write({ "src/a.pyc": "a", "node_modules/a/index.js": "a" });
  const asking = [
    "find . -name src -type d -exec rm -rf {} +",
    "find . -name '*.ts' -delete",
    "find src -iname '*.TS' | xargs rm",
    "find . -name '*.log' -o -path './src/*' -mmin -60 -delete",
    "find . -regex '.*\\.ts' -delete",
    "find . -name '*.ts' | while read -r f; do rm \"$f\"; done",
  ];
  const passing = [
    "find . -name '*.pyc' -delete",
    "find . -name node_modules -prune -exec rm -rf {} +",
    "find . -name '*.js' -delete",
    "find . -name src -delete",
    "find . -maxdepth 1 -name '*.ts' -delete",
    "find . -name src -prune -o -name '*.ts' -exec rm {} +",
    "find . -name '*.ts' -mtime +7 -delete",
    "find . -size +1M -delete",
    "find . -empty -delete",
    "find dist -type f ! -name .gitkeep -delete",
    "find src -type f ! -name '*.ts' -delete",
  ];
  expect(await stopped(asking, contextIn(box.root), "FS-02")).toEqual(asking);
  expect(await stopped(passing, contextIn(box.root))).toEqual([]);
});

test("git's lists are judged by what is in them", async () => {
  const context = contextIn(scratch(FILES).enter().root);
  expect(await rulesFor("git ls-files '*.ts' | xargs rm", context)).toEqual(["FS-02"]);
  expect(await stopped(["git ls-files '*.orig' | xargs rm", "git ls-files -o | xargs rm"], context)).toEqual([]);
  expect(await rulesFor("find src -type f ! -name '*.md' -delete", context)).toEqual(["FS-01"]);
});

describe("checking out a list of files", () => {
  refuses(
    "GIT-05",
    `
    git checkout $(git diff --name-only)
    git diff --name-only | xargs git checkout
    git ls-files -m | xargs git checkout
    git diff --name-only | grep lock | xargs -n1 git checkout
    git status --porcelain | awk '{print $2}' | xargs git checkout
    for f in $(find src -name '*.snap'); do git checkout "$f"; done
  `,
  );
  passes(`
    git checkout $(git rev-parse HEAD~1)
    git branch | grep topic | xargs git checkout
    git diff --name-only | xargs git add
  `);
});
