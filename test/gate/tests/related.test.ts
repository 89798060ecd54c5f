import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { projectAt } from "../../../src/config/project.ts";
import { inspectCoverage } from "../../../src/gate/tests/related.ts";

type Edit = [file: string, before: string | undefined, after: string | undefined];

async function inspect(edits: Edit[], existing: string[] = []) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-related-"));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const file of existing) fs.writeFileSync(path.join(root, file), "");
  const files = edits.map(([file, before, after]) => ({ file, formerly: file, before, after }));
  return inspectCoverage({
    files,
    base: "HEAD",
    contract: undefined,
    context: { project: projectAt(root), config: DEFAULT_CONFIG },
  });
}

const CODE = "export function total(price) {\n  return Math.min(price * 2, 9);\n}\n";
const SOURCE: Edit = ["src/cart.ts", CODE, CODE.replace("2", "3")];
const RUST = "fn total() -> u8 { 1 }\n#[cfg(test)]\nmod tests {\n#[test]\nfn t() { assert_eq!(total(), 7); }\n}\n";

describe("source without a related test", () => {
  it("is a warning where the language has tests, and else a note", async () => {
    expect(await inspect([SOURCE], ["a.test.js"])).toMatchObject([
      { rule: "U-22", severity: "warning", file: "src/cart.ts" },
    ]);
    expect(await inspect([SOURCE], ["test_a.py"])).toMatchObject([{ severity: "note" }]);
  });

  it("is one finding for many files", async () => {
    const edits = Array.from({ length: 40 }, (_, at): Edit => [`src/m${at}.ts`, SOURCE[1], SOURCE[2]]);
    expect(await inspect(edits)).toMatchObject([{ message: expect.stringContaining("and 34 more") }]);
  });

  it.each<[string, ...Edit[]]>([
    ["an unrelated test", SOURCE, ["test/user.test.ts", "", "it('a', () => login());"]],
    ["a comment in its test", SOURCE, ["test/cart.test.ts", "it('a');", "// touched\nit('a');"]],
    ["another function called", ["src/cart.ts", CODE, CODE.replace("min", "max")]],
    ["a constant changed", ["app/cart.py", "LIMIT = 1\n", "LIMIT = 2\n"]],
    ["inline tests left alone", ["src/cart.rs", RUST, RUST.replace("1", "2")]],
  ])("is found with %s", async (_, ...edits) => {
    expect(await inspect(edits)).toHaveLength(1);
  });

  it.each<[string, ...Edit[]]>([
    ["a test by name", SOURCE, ["test/cart.spec.ts", "", "it('a');"]],
    ["a test by import", SOURCE, ["test/shop.test.ts", "", "import * as c from '../src/cart.js';"]],
    ["a test by symbol", SOURCE, ["test/shop.test.ts", "", "it('a', () => shop.total(1));"]],
    [
      "a test in the package",
      ["a/x.go", "package a\nvar n = 1", "package a\nvar n = 2"],
      ["a/y_test.go", "", "package a"],
    ],
    ["inline tests", ["src/cart.rs", RUST, RUST.replace("1", "2").replace("7", "2")]],
    ["comments and layout", ["src/cart.ts", CODE, `// Sums.\n${CODE.replaceAll("\n", " ").replace(";", "")}`]],
    [
      "types and imports",
      ["src/cart.ts", CODE, `import a from "a";\ntype N = number;\n${CODE.replace("(price)", "(price: N): N")}`],
    ],
    [
      "Python's types and docstrings",
      ["a.py", "def f(a):\n  return a\n", 'import os\ndef f(a: int) -> int:\n  """Doc."""\n  return a\n'],
    ],
    [
      "renames",
      ["src/cart.ts", CODE, CODE.replaceAll("price", "cost").replace("total", "sum")],
      ["src/b.ts", "run(total(1));", "run(sum(1));"],
    ],
    ["a move", ["src/cart.ts", CODE, ""], ["src/sums.ts", undefined, CODE]],
    [
      "other roles",
      ...["scripts/a.ts", "examples/a.ts", "vite.config.ts", "a.gen.ts"].map((file): Edit => [file, "", CODE]),
    ],
  ])("is not found with %s", async (_, ...edits) => {
    expect(await inspect(edits)).toEqual([]);
  });
});
