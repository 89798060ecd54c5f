import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { projectAt } from "../../../src/config/project.ts";
import { projectGuards } from "../../../src/guards/catalog.ts";
import { introducedAcrossFiles } from "../../../src/guards/in-edit.ts";
import { scratch } from "../../support/scratch.ts";

type Texts = Record<string, string>;

/** What the hook says when `added` goes on top of `file`. `pending` are files that the same call writes. */
async function remarks(files: Texts, file: string, added: string, pending: Texts = {}) {
  const { root } = scratch(files).enter();
  const guards = projectGuards().filter(({ check, when }) => check.startsWith("imports/") && when === "edit");
  const change = { file, before: files[file], after: `${added}\n${files[file] ?? ""}` };
  const others = new Map(Object.entries(pending).map(([name, text]) => [name, { text }]));
  const found = await introducedAcrossFiles(guards, change, others, {
    project: projectAt(root),
    config: DEFAULT_CONFIG,
  });
  return found.map(({ rule, message }) => `${rule} ${message}`);
}

test("only the new import is judged, in words that allow for a file to come", async () => {
  expect(await remarks({ "a.ts": 'import "./old";' }, "a.ts", 'import "./new";')).toEqual([
    'IMP-01 This import ("./new") does not resolve yet: there is no new.',
  ]);
});

test.each([
  ["a.ts", 'import "./lib/b";', "lib/b.ts"],
  ["app/a.py", "from .lib.b import f", "app/lib/b.py"],
  ["src/lib.rs", "mod b;", "src/b.rs"],
  ["main.go", 'package main\nimport "shop/b"', "b/b.go"],
])("%s may import a file that the same call creates", async (file, added, created) => {
  const files = { "go.mod": "module shop" };
  expect(await remarks(files, file, added)).toHaveLength(1);
  expect(await remarks(files, file, added, { [created]: "" })).toEqual([]);
});

test.each([
  [
    { "b.ts": 'import {\n  c,\n} from "./c";\nc();', "c.ts": 'import "./a";' },
    "a.ts",
    'import "./b";',
    "a.ts → b.ts → c.ts → a.ts",
  ],
  [{ "b.py": "from a import (\n  f,\n)\nf()" }, "a.py", "import b", "a.py → b.py → a.py"],
  [
    { "go.mod": "module m", "a/doc.go": "package a", "b/b.go": 'package b\nimport (\n\t"m/a"\n)' },
    "a/a.go",
    'package a\nimport "m/b"',
    "a/ → b/ → a/",
  ],
])("the import that closes a cycle is shown with its path (%#)", async (files, file, added, way) => {
  expect(await remarks(files, file, added)).toEqual([`ARCH-02 These imports form a cycle: ${way}.`]);
});

test("a hook gives up on a long cycle", async () => {
  const ring = (size: number): Texts =>
    Object.fromEntries(
      Array.from({ length: size }, (_, at) => [`${at}.js`, at ? `import "./${(at + 1) % size}";` : ""]),
    );
  expect(await remarks(ring(10), "0.js", 'import "./1";')).toHaveLength(1);
  expect(await remarks(ring(40), "0.js", 'import "./1";')).toEqual([]);
});
