import { describe, expect, test } from "vitest";
import { compareLocks } from "../../src/locks/compare.ts";
import type { Revision } from "../../src/locks/lock.ts";
import { edit, outcomeOf } from "./edits/table.ts";

const breachesOf = (...revisions: Revision[]) =>
  compareLocks(revisions).breaches.map(({ lock, what, vanished }) => [lock.file, lock.line, what, vanished]);

describe.each([
  ["py", "def keep():\n    pass\n", "def refund(a):\n    # lock: keep this\n    check(a, 1)\n"],
  ["ts", "function keep() {}\n", "function refund(a) {\n  // lock: keep this\n  check(a, 1);\n}\n"],
  ["go", "package a\nfunc keep() {}\n", "func refund(a int) {\n\t// lock: keep this\n\tcheck(a, 1)\n}\n"],
  ["rs", "fn keep() {}\n", "fn refund(a: u8) {\n    // lock: keep this\n    check(a, 1);\n}\n"],
])("a top-level item in .%s", (extension, rest, item) => {
  const leaves = (after: string, name = "a") => ({ file: `${name}.${extension}`, before: rest + item, after });
  const arrives = (text: string) => ({ file: `b.${extension}`, before: rest, after: rest + text });
  const unlocked = item.replace("lock:", "");

  test("may move within its file, or to another", () => {
    expect(breachesOf(leaves(rest.replace(/(def|func|fn).*keep/, `${item}$&`)))).toEqual([]);
    expect(breachesOf(leaves(rest), arrives(item))).toEqual([]);
  });

  test("is marked as vanished when it only leaves", () => {
    expect(breachesOf(leaves(rest))).toEqual([
      [`a.${extension}`, rest.split("\n").length + 1, "removes the locked code", true],
    ]);
  });

  test("may not change or lose its lock on the way", () => {
    expect(breachesOf(leaves(rest), arrives(item.replace("1", "2")))).toHaveLength(1);
    expect(breachesOf(leaves(rest), arrives(unlocked))).toHaveLength(1);
    expect(breachesOf(leaves(rest), arrives(item.replace("refund", "unused")))).toHaveLength(1);
  });

  test("is not excused by a copy while the original stays", () => {
    for (const original of [item.replace("1", "2"), unlocked, unlocked.replace("refund", "repay")]) {
      expect(breachesOf(leaves(rest + original), arrives(item))).toMatchObject([{ 3: false }]);
    }
  });

  test("needs an arrival for each departure", () => {
    expect(breachesOf(leaves(rest), leaves(rest, "c"), arrives(item))).toHaveLength(1);
    expect(breachesOf(leaves(rest), { ...leaves(`${rest + item}\n`, "b") })).toHaveLength(1);
  });
});

test("a renamed file may change its import paths, but not drop the imports", () => {
  const before = 'import { check } from "./check";\n// lock: keep this\ncheck();\n';
  const renamed = (after: string) =>
    breachesOf({ file: "a.js", before, after: undefined }, { file: "lib/a.ts", before: undefined, after });
  expect(renamed(edit(before, "./", "../"))).toEqual([]);
  expect(renamed(edit(before, "{ check }", "{ other }"))).toHaveLength(1);
});

test("blames the twin that changed", () => {
  const twin = (name: string) => `def ${name}(a):\n    # lock: keep this\n    check(a)\n`;
  const before = twin("f") + twin("g");
  expect(breachesOf({ file: "a.py", before, after: twin("g") + twin("f") })).toEqual([]);
  expect(breachesOf({ file: "a.py", before, after: twin("g") })).toMatchObject([{ 1: 2 }]);
  expect(breachesOf({ file: "a.py", before, after: edit(before, "check(a)", "check(0)") })).toEqual([
    ["a.py", 2, "alters the locked code", false],
  ]);
  expect(outcomeOf("a.py", before, `${edit(before, "check(a)", "check(0)")}x = (`)).toBe("deny");
});

describe.each([
  ["a.py", '@prompt("Add two numbers")\ndef add(a, b):\n    return a + b\n'],
  ["a.ts", 'class A {\n  @prompt("Add two numbers")\n  add(a, b) {\n    return a + b;\n  }\n}\n'],
  ["b.ts", "// @prompt Add two numbers\nexport const add = (a, b) => {\n  return a + b;\n};\n"],
  ["c.ts", "/**\n * Sums.\n * @prompt Add two numbers\n */\nexport function add(a, b) {\n  return a + b;\n}\n"],
  ["a.go", "package a\n// @prompt Add two numbers\nfunc add(a, b int) int {\n\treturn a + b\n}\n"],
  ["a.rs", "// @prompt Add two numbers\n#[inline]\nfn add(a: u8, b: u8) -> u8 {\n    a + b\n}\n"],
  ["A.java", "class A {\n  // @prompt Add two numbers\n  int add(int a, int b) {\n    return a + b;\n  }\n}\n"],
  ["a.c", "// @prompt Add two numbers\nint add(int a, int b) {\n  return a + b;\n}\n"],
  ["a.rb", "# @prompt Add two numbers\ndef add(a, b)\n  a + b\nend\n"],
])("a prompt lock in %s", (file, before) => {
  const compare = (...pair: string[]) => compareLocks([{ file, before, after: edit(before, ...pair) }]);

  test("leaves the body free, and reports that it changed", () => {
    expect(compare("a + b", "b + a")).toMatchObject({
      breaches: [],
      regenerated: [{ kind: "prompt", reason: "Add two numbers" }],
    });
    expect(compare("a + b", "a+b")).toEqual({ breaches: [], regenerated: [], unparsed: [] });
  });

  test("holds the prompt and the signature", () => {
    expect(compare("two", "three").breaches).toHaveLength(1);
    expect(compare("add", "sum").breaches).toMatchObject([{ what: "alters the locked signature" }]);
  });
});

test("code may be written below a dangling lock, which may not be removed", () => {
  expect(outcomeOf("a.py", "# lock: keep this\n", "# lock: keep this\ncheck()\n")).toBe("pass");
  expect(outcomeOf("a.py", "# lock: keep this\n", "check()\n")).toBe("deny");
});

test("a file too large to parse keeps its locks by text", () => {
  const small = "// lock: keep this\ncheck(1);\n\n";
  const large = small + "other();\n".repeat(130_000);
  for (const [before, after] of [
    [large, `${large}more();\n`],
    [small, large],
    [large, small],
  ] as const) {
    expect(outcomeOf("a.ts", before, after)).toBe("pass");
    expect(outcomeOf("a.ts", before, edit(after, "check(1)", "check(2)"))).toBe("deny");
  }
});

test("code nested deeper than the stack is never waved through", () => {
  const before = `// lock: keep this\nx = ${"a + ".repeat(20_000)}1;\n`;
  expect(outcomeOf("a.js", before, edit(before, "1;", "2;"))).toBe("deny");
  expect(outcomeOf("a.js", before, `y = 1;\n${before}`)).toBe("ask");
});

test("the cells of a notebook are one module", () => {
  const cells = [
    ["from a import check\n", "%time f()"],
    ["# lock: keep this\n", "check(1)"],
  ];
  const before = JSON.stringify({ cells: cells.map((source) => ({ cell_type: "code", source })) }, null, 1);
  expect(outcomeOf("a.ipynb", before, edit(before, "f()", "g()"))).toBe("pass");
  expect(outcomeOf("a.ipynb", before, edit(before, "check(1)", "check(2)"))).toBe("deny");
  expect(outcomeOf("a.ipynb", before, edit(before, "import check", "import other"))).toBe("deny");
  expect(outcomeOf("a.ipynb", before, before.slice(0, -1))).toBe("unparsed");
  expect(outcomeOf("a.ipynb", before, edit(before, "check(1)", "check(2)").slice(0, -1))).toBe("deny");
});
