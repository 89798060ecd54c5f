import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { contextIn, passes, refuses, rulesFor, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

const FILES = {
  ".gitignore": "dist/\n*.log\n",
  "src/a.ts": "",
  "dist/a.js": "",
  "logs/.gitkeep": "",
  "logs/a.log": "",
  "packages/a/index.ts": "",
  "packages/a/dist/a.js": "",
};

test("a folder asks if it holds a file that git does not ignore", async () => {
  const box = scratch(FILES).enter();
  box.write({ "draft/new.ts": "" });
  const asking = ["src", "draft/", "src/*", "dist s*", "packages/*", '"src/$name"'].map((path) => `rm -rf ${path}`);
  const passing = ["dist", "logs", "missing", "src/a.ts", "src/*.ts", "packages/*/dist", '"dist/$name"'];
  const commands = [...asking, ...passing.map((path) => `rm -rf ${path}`)];
  expect(await stopped(commands, contextIn(box.root), "FS-02")).toEqual(asking);
});

test("an unfiltered find is refused, unless all that it sees is ignored", async () => {
  const context = contextIn(scratch(FILES).enter().root);
  expect(await rulesFor("find src -type f -delete", context)).toEqual(["FS-01"]);
  expect(await stopped(["find dist -delete", "find src -name '*.orig' -delete"], context)).toEqual([]);
});

test("without git, the usual names of build output pass", async () => {
  const { root } = scratch(FILES, { git: false }).enter();
  expect(await stopped(["rm -r src", "rm -r dist packages/a/dist"], contextIn(root))).toEqual(["rm -r src"]);
});

describe("find", () => {
  refuses(
    "FS-01",
    `
    find . -type f -delete
    find ~ ! -type d -delete
    find . -name '*' -delete
    find /srv -mindepth 1 -delete
    find . -type f -print0 | xargs -0 rm -f
    find . -exec rm -f {} +
  `,
  );
  passes(`
    find . -type d -empty -delete
    find . -type f -name '*.pyc' -exec rm {} +
    find "$dir" -mtime +7 -delete
    find /tmp/run -type f -delete
  `);
});

describe("targets that cannot be known", () => {
  refuses(
    "FS-03",
    `
    rm -rf "$target"
    rm -r "$out/cache"
    rm -rf "$(npm config get cache)"
    cd "$somewhere" && rm -rf *
    cat list | xargs rm -rf
    d=/srv; read d; rm -rf "$d"
    d=; rm -rf "\${d:?}/"
    d=/srv; sh -c 'rm -rf "$d"'
    f() { rm -rf "$2/cache"; }; f $(cat pair)
    find "$dir" -delete
  `,
  );
  passes(`
    rm -f "$file"
    rm -rf "$package/node_modules"
  `);
});
