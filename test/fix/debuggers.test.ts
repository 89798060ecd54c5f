import fs from "node:fs";
import { expect, test } from "vitest";
import { fixProject } from "../../src/fix/fix.ts";
import { scratch } from "../support/scratch.ts";

const FIXED: [before: string, after: string][] = [
  ["function f() {\n  debugger;\n  return 1;\n}\n", "function f() {\n  return 1;\n}\n"],
  ["a();\r\n\tdebugger  \r\nb();\r\n", "a();\r\nb();\r\n"],
  ["a();\rdebugger;\rb();\r", "a();\rb();\r"],
  ["a();\ndebugger", "a();\n"],
  ["a('é😀'); debugger; b();", "a('é😀'); b();"],
  ["a(); debugger;\nb();", "a();\nb();"],
  ["{\n  debugger; // why\n}", "{\n  // why\n}"],
  ["debugger /* why */;\na();", "/* why */;\na();"],
  ["if (x) debugger;\nsave();", "if (x) {}\nsave();"],
  ["if (x) debugger; else debugger\nsave();", "if (x) {} else {}\nsave();"],
  ["while (next()) debugger;\nsave();", "while (next()) {}\nsave();"],
  ["do debugger; while (next());", "do {} while (next());"],
  ["here: debugger;\nsave();", "here: {}\nsave();"],
  ["switch (x) {\n  case 1:\n    debugger;\n  case 2:\n    a();\n}", "switch (x) {\n  case 1:\n  case 2:\n    a();\n}"],
  ["a = b\ndebugger\n(c || d).run()\n", "a = b\n;\n(c || d).run()\n"],
  ["a = b\ndebugger;\ndebugger;\n[1].map(c)\n", "a = b\n;\n[1].map(c)\n"],
  ["a = b\ndebugger\n;[1].map(c)\n", "a = b\n;[1].map(c)\n"],
  ["a = b\ndebugger;\n`c`.trim()\n", "a = b\n;\n`c`.trim()\n"],
  ['function f() { debugger; "use strict"; }', 'function f() { {} "use strict"; }'],
  [
    "#!/usr/bin/env node\ndebugger;\na('debugger;'); // debugger;\n",
    "#!/usr/bin/env node\na('debugger;'); // debugger;\n",
  ],
];

const KEPT = [
  "debugger; // vibelock:ignore SLOP-01 wanted\n",
  "// eslint-disable-next-line no-debugger\ndebugger;\na();\n",
  "// lock: support attaches here\nfunction f() {\n  debugger;\n}\n",
  "debugger;\na();\nb();\nc();\nd(1 2 ]);\n",
];

test.each(["js", "ts"])("takes debugger statements out of .%s files, and changes no meaning", async (extension) => {
  const cases = [...FIXED, ...KEPT.map((text) => [text, text] as const)];
  const box = scratch(Object.fromEntries(cases.map(([before], at) => [`src/f${at}.${extension}`, before]))).enter();
  const { skipped } = await fixProject([], { project: box.root });
  expect(cases.map((_, at) => box.read(`src/f${at}.${extension}`))).toEqual(cases.map(([, after]) => after));
  expect(skipped.map(({ reason }) => reason)).toEqual([
    "a comment there tells a tool to accept it",
    "a lock covers it",
    "the file has syntax errors",
  ]);
  expect((await fixProject([], { project: box.root })).fixed).toEqual([]);
});

test("keeps encodings, modes and links", async () => {
  const saved = (text: string) => ({
    "bom.js": Buffer.from(`\uFEFF${text}`),
    "wide.js": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "legacy.js": Buffer.from(text, "latin1"),
  });
  const box = scratch(saved("debugger;\r\nrun('é');\r\n")).enter();
  fs.chmodSync(box.path("bom.js"), 0o751);
  fs.symlinkSync("bom.js", box.path("link.js"));
  await fixProject([], { project: box.root });
  for (const [file, bytes] of Object.entries(saved("run('é');\r\n")))
    expect(fs.readFileSync(box.path(file))).toEqual(bytes);
  expect(fs.statSync(box.path("bom.js")).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(box.path("link.js"))).toBe("bom.js");
});
