import fc from "fast-check";
import { expect, test } from "vitest";
import { compareLocks } from "../../src/locks/compare.ts";
import { foldUnchanged } from "../../src/syntax/fold.ts";

const fold = (file: string, text: string) =>
  foldUnchanged(file, { before: `${text}\nold`, after: `${text}\nnew` }).after;

test.each([
  ["a.ts", "export function f() {\n  g();\n}", "export function f() {\n\n}"],
  ["a.ts", "class A {\n  async f(x) {\n    g();\n  }\n}", "class A {\n  async f(x) {\n\n  }\n}"],
  ["a.go", "func (a A) f() {\n\tg()\n}", "func (a A) f() {\n\n}"],
  ["a.py", "def f():\n    g()\n    h()\nx = 1", "def f():\n pass\n\nx = 1"],
])("%s: a far body goes, and its lines stay", (file, text, folded) => {
  expect(fold(file, text)).toBe(`${folded}\nnew`);
});

test.each([
  ["a.ts", "function f() {\n  g(`\n}\n`);\n}"],
  ["a.ts", "function f() {\n  /*\n}\n*/\n}"],
  ["a.ts", "if (a) {\n  return;\n}"],
  ["a.ts", "describe('x', () => {\n  g();\n});"],
  ["a.py", 'def f():\n    """\nx\n"""'],
  ["a.py", "def f():\n    g()\n# aside\n    h()"],
  // The changed line may yet belong to this function.
  ["a.py", "def f():\n    g()"],
  ["a.sql", "function f() {\n  g();\n}"],
])("%s: %j stays", (file, text) => {
  expect(fold(file, text)).toBe(`${text}\nnew`);
});

const SOURCES = {
  "a.ts": (n: number) =>
    `function f${n}(a) {\n  const b = f${(n + 1) % 4}(a);\n${n % 2 ? "  // lock: why\n" : ""}  if (b) throw a;\n  /* note */\n  return \`x\`;\n}\n`,
  "a.py": (n: number) =>
    `def f${n}(a):\n    """Doc."""\n    b = f${(n + 1) % 4}(a)\n${n % 2 ? "    # lock: why\n" : ""}    if b:\n        raise a\n    return b\n`,
};
const INSERTS = [
  "",
  "/*",
  "`",
  '"""',
  "}",
  "  return;",
  "    return",
  "if (a) {",
  "    if a:",
  "    b = 0",
  "def f2(): pass",
  "function f2() {}",
];

test("folding never changes what an edit does to locks", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(SOURCES)),
      fc.nat(28),
      fc.nat(2),
      fc.constantFrom(...INSERTS),
      (file, at, removed, line) => {
        const before = [0, 1, 2, 3].map(SOURCES[file]).join("");
        const revision = { file, before, after: before.split("\n").toSpliced(at, removed, line).join("\n") };
        // A change of several files is never folded.
        const whole = compareLocks([revision, { file: "other.txt", before: "", after: "x" }]);
        expect(compareLocks([revision]).breaches).toEqual(whole.breaches);
      },
    ),
    { seed: 8, numRuns: 1500 },
  );
});
