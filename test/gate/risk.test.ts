import { expect, test } from "vitest";
import type { Change } from "../../src/gate/change.ts";
import { dependencyChanges } from "../../src/gate/risk/dependencies.ts";
import { newSuppressions } from "../../src/gate/risk/suppressions.ts";

const changed = (file: string, after: string, before = "") => ({ file, formerly: file, before, after });
const suppressions = (...files: Change["files"]) =>
  newSuppressions({ files } as Change).map(({ severity, line }) => `${severity} ${line}`);

test.each([
  [
    "a.ts",
    "/* eslint-disable */\n// biome-ignore lint/x: old API\nf(); // @ts-ignore",
    ["warning 1", "note 2", "warning 3"],
  ],
  ["a.ts", 'f("// @ts-ignore");\n// We avoid eslint-disable here, and `vibelock:ignore`.\n// nosecret', []],
  ["a.py", 'f()  # type: ignore[arg-type]\ng()  # why # noqa\n"# noqa"', ["note 1", "warning 2"]],
  ["a.go", "package a\n\nvar a = f() //nolint:errcheck\n", ["note 3"]],
  ["a.rs", "#[allow(dead_code)]\nfn a() {} // vibelock:ignore\n", ["note 1", "warning 2"]],
  ["a.md", "# noqa", []],
])("suppressions in %s (%#)", (file, code, expected) => {
  expect(suppressions(changed(file, code))).toEqual(expected);
});

test("a suppression that moved, or whose line was edited, is not new", () => {
  const line = "f()  # noqa\n";
  expect(suppressions(changed("a.py", "", line), changed("b.py", line))).toEqual([]);
  expect(suppressions(changed("a.py", "g(1)  # noqa\n", line))).toEqual([]);
  expect(suppressions(changed("a.py", `g()  # noqa\n${line}`, line))).toEqual(["warning 1"]);
});

test.each([
  [
    "requirements-dev.txt",
    "flask==2\nsix\n",
    "# web\nflask==3  # new\nrich>=1\n",
    "added rich >=1; changed flask ==2 → ==3; removed six",
  ],
  [
    "pyproject.toml",
    "",
    '[project]\ndependencies = ["a>=1"]\n[project.optional-dependencies]\nx = ["b"]',
    "added a >=1, b",
  ],
  ["Cargo.toml", "", '[package]\nname = "a"\n[target.x.dev-dependencies]\nlibc = { version = "1" }', "added libc 1"],
  [
    "go.mod",
    "module a.b/c\n",
    "module a.b/c\ngo 1.22\nrequire (\n\tx.y/z v1.0.0 // indirect\n)\n",
    "added x.y/z v1.0.0",
  ],
  ["package.json", '{ "version": "1" }', '{ "version": "2" }', ""],
])("dependencies in %s", (file, before, after, expected) => {
  expect(dependencyChanges(changed(file, after, before))).toBe(expected);
});
