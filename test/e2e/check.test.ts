import fs from "node:fs";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const CART = { "src/cart.ts": "export function total(items) {\n  console.log(items);\n}\n" };
const filesIn = (stdout: string) => JSON.parse(stdout).findings.map(({ file }: { file: string }) => file);

test("findings come with a code frame, the fix and a summary", () => {
  const { status, stdout } = vibelock(scratch(CART), ["check"]);
  expect(stdout).toBe(`src/cart.ts
  src/cart.ts:2:3  warning  SLOP-01  This console call looks like leftover debug output.
    1 │ export function total(items) {
    2 │   console.log(items);
      │   ^
    3 │ }
    Fix: Remove it, or send it to the project's logger if it is worth keeping.

Compliance
  ! hooks: not set up: run vibelock setup
  ! rules: not set up: run vibelock setup
  ✓ locks: none

Checked 1 file: 1 warning.
`);
  expect(status).toBe(0);
});

test("--json reports every language, and counts what it skipped", () => {
  const box = scratch({
    "a.go": "package a\nfunc f() { for { defer g() } }\n",
    "b.py": Buffer.from("\uFEFFtry:\r\n    f()\r\nexcept Exception:\r\n    pass\r\n", "utf16le"),
    "c.rs": "fn f() { g().unwrap(); }\n",
    "binary.ts": Buffer.from([0x47, 0, 0, 0x11, 0]),
    "huge.js": "debugger;\n".repeat(200_000),
    "app.min.js": "debugger;",
    "deleted.ts": "debugger;",
  });
  fs.rmSync(box.path("deleted.ts"));
  const text = { severity: "warning", message: expect.any(String), fix: expect.any(String) };
  const skipped = { binary: 1, huge: 1, minified: 1, generated: 0, vendored: 0, unreadable: 0, unparsable: 0 };
  expect(JSON.parse(vibelock(box, ["check", "--json"]).stdout)).toEqual({
    schema: 1,
    findings: [
      { rule: "GO-08", file: "a.go", line: 2, column: 18, ...text },
      { rule: "U-17", file: "b.py", line: 3, column: 1, ...text },
      { rule: "RS-03", file: "c.rs", line: 1, column: 14, ...text },
    ],
    summary: { files: 3, errors: 0, warnings: 3, notes: 0, baselined: 0, skipped },
    compliance: { hooks: expect.any(Object), rules: expect.any(Object), locks: { ok: true, detail: "none" } },
  });
});

test.each([
  ["warning", [], 0, 1],
  ["warning", ["--strict"], 1, 1],
  ["error", [], 1, 1],
  ["note", ["--strict"], 0, 0],
  ["note", ["--strict", "--all"], 0, 1],
])("at level %s with %j it exits with %i and shows %i", (level, flags, exitCode, shown) => {
  const box = scratch({ ...CART, "vibelock.yaml": `rules: { SLOP-01: ${level} }` });
  const { status, stdout } = vibelock(box, ["check", "--json", ...flags]);
  expect([status, filesIn(stdout).length]).toEqual([exitCode, shown]);
});

test.each([true, false])("paths are reported from the project's root (git: %s)", (git) => {
  const box = scratch({ ...CART, "lib/a.ts": "debugger;", "vibelock.yaml": "" }, { git });
  const check = (cwd: string, ...args: string[]) =>
    filesIn(vibelock(box, ["check", "--json", ...args], { cwd }).stdout);
  expect(check(box.path("src"))).toEqual(["lib/a.ts", "src/cart.ts"]);
  expect(check(box.path("src"), ".")).toEqual(["src/cart.ts"]);
  expect(check(box.home, "--project", box.root, "lib")).toEqual(["lib/a.ts"]);
  expect(check(box.home, box.path("lib/a.ts"))).toEqual(["lib/a.ts"]);
});

test.each([
  [{}, ["missing.ts"], "missing.ts does not exist."],
  [{}, ["--project", "missing"], "missing does not exist."],
  [{}, ["src", "../home"], "is outside the project"],
  [{ "vibelock.yaml": "\nrule: {}" }, [], 'vibelock.yaml:2: unknown key "rule". Did you mean "rules"?'],
])("%j with %j cannot run", (files, args, message) => {
  const run = vibelock(scratch({ ...CART, ...files }), ["check", ...args]);
  expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.skipIf(process.platform === "win32")("escape codes in a file or its name do not reach the terminal", () => {
  const { stdout } = vibelock(scratch({ "a\u001b[2J.ts": "debugger; // \u001b]0;title\u0007" }), ["check"]);
  expect(stdout).toContain("SLOP-01");
  expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});
