import { expect, test } from "vitest";
import { UserError } from "../../src/core/errors.ts";
import { findLocks } from "../../src/locks/find.ts";
import { withLock } from "../../src/locks/insert.ts";

test.each([
  ["a.py", "def f():\r\n\ta()\r\n", 2, "def f():\r\n\t# lock: why\r\n\ta()\r\n"],
  ["a.py", "f(\n  a,\n)", 2, "# lock: why\nf(\n  a,\n)"],
  ["a.py", "# Doc.\n@a\ndef f(): pass\n", 3, "# Doc.\n# lock: why\n@a\ndef f(): pass\n"],
  ["a.rs", "#[a]\nfn f() {}\n", 2, "// lock: why\n#[a]\nfn f() {}\n"],
  ["a.ts", "x = {\n  a: 1,\n};\n", 2, "x = {\n  // lock: why\n  a: 1,\n};\n"],
  ["a.ts", "// @ts-expect-error\na();\n", 2, "// lock: why\n// @ts-expect-error\na();\n"],
  ["a.yml", "a:\n  - b: 1\n", 2, "a:\n  # lock: why\n  - b: 1\n"],
  ["run", "#!/usr/bin/env node\na();\n", 2, "#!/usr/bin/env node\n// lock: why\na();\n"],
  ["Dockerfile", "RUN a \\\n  b\n", 2, "# lock: why\nRUN a \\\n  b\n"],
  ["a.css", "a {}\n", 1, "/* lock: why */\na {}\n"],
])("%s: %j, line %i", (file, text, line, expected) => {
  expect(withLock(file, text, line, "why")).toBe(expected);
});

test("locks a line of a notebook", () => {
  const notebook = (...source: string[]) => JSON.stringify({ cells: [{ cell_type: "code", source }] }, null, 1);
  expect(withLock("a.ipynb", notebook("a\n", "b"), 7, "why")).toBe(notebook("a\n", "# lock: why\n", "b"));
});

test.each([
  ["a.py", "one\nimport os", "one import os"],
  ["a.css", "one */ two", "one * / two"],
  ["a.c", "see C:\\", "see C:\\."],
  ["a.ts", "costs $& more", "costs $& more"],
])("the reason stays text in %s", (file, reason, expected) => {
  expect(findLocks(file, withLock(file, "a;\n", 1, reason))).toMatchObject([{ reason: expected, line: 1, endLine: 2 }]);
});

test.each([
  ["a.py", "a\n\nb\n", 2, "why", "is a blank line"],
  ["a.py", "a\n", 9, "why", "past the end"],
  ["a.py", 'x = """\na\n"""\n', 2, "why", "inside a string"],
  ["a.sh", "cat <<E\na\nE\n", 2, "why", "inside a string"],
  ["a.py", "# note\na\n", 1, "why", "is a comment"],
  ["a.py", "# lock: why\na\n", 2, "why", "already locked"],
  ["a.json", "{}\n", 1, "why", "no comment syntax"],
  ["a.md", "Text\n", 1, "why", "no comment syntax"],
  ["a.py", "a\n", 1, " ", "needs a reason"],
  ["a.py", "a\n", 1, "true,", "commented-out code"],
])("refuses %s: %j, line %i", (file, text, line, reason, cause) => {
  expect(() => withLock(file, text, line, reason)).toThrow(UserError);
  expect(() => withLock(file, text, line, reason)).toThrow(cause);
});
