import { describe, expect, test } from "vitest";
import { listFiles } from "../../src/check/files.ts";
import { projectAt } from "../../src/config/project.ts";
import { scratch } from "../support/scratch.ts";

const FILES = {
  ".gitignore": "cache/\n*.tmp.ts\n/top.ts\n",
  "top.ts": "",
  "cache/a.ts": "",
  "src/.gitignore": "!keep.tmp.ts\r\nlocal.ts\r\n",
  "src/drop.tmp.ts": "",
  "src/keep.tmp.ts": "",
  "src/local.ts": "",
  "src/top.ts": "",
  "src/[é] x/a.ts": "",
};
const IN_SRC = ["src/.gitignore", "src/[é] x/a.ts", "src/keep.tmp.ts", "src/top.ts"];

describe.each([true, false])("with git: %s", (git) => {
  function list(...targets: string[]) {
    const box = scratch(FILES, { git }).enter();
    return listFiles(projectAt(box.root), targets.map(box.path));
  }

  test("every .gitignore is honoured", () => {
    expect(list(".")).toEqual([".gitignore", ...IN_SRC]);
  });

  test("a folder inherits the patterns above it, and overlapping targets count once", () => {
    expect(list("src", "src/top.ts")).toEqual(IN_SRC);
  });

  test("what is asked for by name is listed although ignored", () => {
    expect(list("cache", "top.ts")).toEqual(["cache/a.ts", "top.ts"]);
  });
});
