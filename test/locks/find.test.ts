import { expect, test } from "vitest";
import { findLocks } from "../../src/locks/find.ts";
import { mayHoldLock } from "../../src/locks/marker.ts";

const spans = (file: string, text: string) =>
  findLocks(file, text).map(({ line, endLine, reason }) => [line, endLine, reason]);

test.each([
  [
    "a.py",
    "def f():\n    # lock: one\n    # two\n    if a:\n        b\n    else:\n        c\n    # end\n    d\n",
    2,
    7,
    "one two",
  ],
  ["a.py", "@a\n# lock: why\ndef f():\n    pass\nx\n", 1, 4, "why"],
  ["a.py", "f(\n  a,  #LOCK :why\n  b,\n)\n", 1, 4, "why"],
  ["a.py", "x = [\n  # lock: why\n  a,\n  b,\n]\n", 2, 3, "why"],
  ["a.py", "#\u00a0lock\u202f:\u00a0why\nx\n", 1, 2, "why"],
  ["a.sql", "--\u00a0lock: why\nx;\n", 1, 2, "why"],
  ["a.py", "# lock:\nx\n", 1, 2, ""],
  ["a.go", "package a\nfunc f() {\n// lock: why\na()\nb()\n}\n", 3, 4, "why"],
  ["a.rs", "/// lock: why\n#[a]\n#[b]\nfn f() {\n}\nfn g() {}\n", 1, 5, "why"],
  ["a.ts", "class A {\n/*\n * lock: one\n * two\n */\n@a\nf() {}\ng() {}\n}\n", 2, 7, "one two"],
  ["a.ts", "/* lock: why */ a();\nb();\n", 1, 1, "why"],
  ["a.ts", "x\n  // lock: why\n  .a()\n  .b();\n", 1, 4, "why"],
  ["a.ts", "// lock: GDPR,\n// article 7\na();\n", 1, 3, "GDPR, article 7"],
  ["a.ts", "// lock: 不要修改\n'😀';\nb();\n", 1, 2, "不要修改"],
  ["A.java", "class A {\n@B\n// lock: why\npublic void f() {\n}\n}\n", 2, 5, "why"],
  ["a.rb", "=begin\nlock: why\n=end\na\nb\n", 1, 4, "why"],
  ["a.yml", "# lock: why\na:\n  b: 1\n# other\nc: 2\n", 1, 3, "why"],
  ["a.yml", "a:\n  b: 1\n# lock: why\nc: 2\nd: 3\n", 3, 4, "why"],
  ["a.yml", "a: # lock: why\n  b: 1\nc: 2\n", 1, 2, "why"],
  ["run", "#!/usr/bin/env python3\n# lock: why\na\nb\n", 2, 3, "why"],
  ["main.tf", 'a = "*/*"\n# lock: why\nb = 1\nc = 2\n\nd = 3\n', 2, 4, "why"],
  ["a.sql", "a;\nb; -- lock: why\nc;\n", 2, 2, "why"],
  ["a.html", "<!-- lock: why -->\n<a>\n\n<b>\n", 1, 2, "why"],
])("%s: %j", (file, text, ...span) => {
  expect(spans(file, text)).toEqual([span]);
});

test.each([
  ["a.py", 'x = """\n# lock: why\n"""\n'],
  ["a.py", "# lock: threading.Lock = None\nx\n"],
  ["a.py", "# take the lock: it is shared\nx\n"],
  ["a.py", '@mcp.prompt("name")\ndef f(): pass\n'],
  ["a.ts", "x = {\n// lock: true,\n// other: 1,\na: 1 };\n"],
  ["a.ts", "x = {\n// lock: new Mutex(),\na: 1 };\n"],
  ["a.ts", "x = `\n// lock: why\n`;\n"],
  ["a.rs", "struct A {\n// lock: Mutex<T>,\na: u8 }\n"],
  ["a.yml", "a: |\n  # lock: why\n  b\n"],
  ["a.sql", "SELECT ' -- lock: why';\n"],
])("no lock in %s: %j", (file, text) => {
  expect(findLocks(file, text)).toEqual([]);
});

test.each([
  ["a.rs", "use crate::lock::A;\nstruct A {\n  // Guards it.\n  lock: Mutex<T>,\n}\n"],
  ["a.ts", "interface A {\n  a: 1;\n  lock: boolean;\n}\n// unlock: later\n// file-lock: none\n"],
  ["a.py", "class A:\n    lock: Lock\n"],
  ["README.md", "```py\n# lock: why\nx\n```\n"],
])("no marker in %s: %j", (file, text) => {
  expect(mayHoldLock(file, text)).toBe(false);
});

test.each([
  ["a.py", "def f():\n    a\n    # lock: why\n\ndef g(): pass\n"],
  ["a.ts", "function f() {\n  // lock: why\n}\ng();\n"],
  ["a.rs", "fn f() {\n  a();\n  // lock: why\n}\n"],
  ["a.rb", "def f\n  a\n  # lock: why\nend\n"],
  ["a.sql", "-- lock: why\n\nSELECT 1;\n"],
])("a dangling lock in %s", (file, text) => {
  expect(findLocks(file, text)).toMatchObject([{ dangling: true }]);
});

test("IDs never change, since commits cite them", () => {
  const ids = (file: string, text: string) =>
    findLocks(file, text)
      .map(({ id }) => id)
      .join(" ");
  expect([
    ids("a.py", "# lock: why\nif a > 1.5:\n    raise B('c')\n"),
    ids("a.ts", "// lock: why\nf('a', 1);\n// lock: why\nf('a', 1);\n"),
    ids("a.go", 'package a\n// lock: why\nconst A = "b"\n'),
    ids("a.rs", "// lock: why\n#[derive(A)]\nstruct B;\n"),
    ids("a.sql", "-- lock: why\nSELECT 1;\n"),
  ]).toMatchInlineSnapshot(`
    [
      "09d1ce68",
      "8f3ac3f5 6b564b25",
      "02ef367d",
      "5e041da6",
      "4b1aa564",
    ]
  `);
});
