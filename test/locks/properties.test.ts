import fc from "fast-check";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { compareLocks } from "../../src/locks/compare.ts";
import { findLocks } from "../../src/locks/find.ts";
import { outcomeOf } from "./edits/table.ts";

const RUNS = { seed: 20, numRuns: 100 };
const NAMES = ["order", "amount", "limit"];
const NUMBERS = ["1", "20", "300"];
const STRINGS = ['"a"', '"b c"', '"b  c"'];
const OPERATORS = ["+", "-", "*", "%"];
const FAMILIES = [NAMES, NUMBERS, STRINGS, OPERATORS];

/** The tokens of an expression that all four languages read alike. */
const { expression } = fc.letrec<{ expression: string[] }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NAMES, ...NUMBERS, ...STRINGS).map((token) => [token]),
    fc
      .tuple(tie("expression"), fc.constantFrom(...OPERATORS), tie("expression"))
      .map(([a, sign, b]) => [...a, sign, ...b]),
    fc
      .tuple(fc.constantFrom(...NAMES), tie("expression"), tie("expression"))
      .map(([f, a, b]) => [f, "(", ...a, ",", ...b, ")"]),
  ),
}));
const unrelated = fc.array(
  fc.tuple(fc.nat(9), expression).map(([n, tokens]) => `other${n}(${tokens.join(" ")})`),
  { maxLength: 3 },
);

describe.each([
  ["a.py", "def f():", "#", "", ""],
  ["a.ts", "function f() {", "//", ";", "}"],
  ["a.go", "package a\nfunc f() {", "//", "", "}"],
  ["a.rs", "fn f() {", "//", ";", "}"],
])("%s", (file, open, comment, end, close) => {
  const source = (locked: string, above: string[] = [], below: string[] = []): string => {
    const lines = [
      ...above.map((line) => line + end),
      `${comment} lock: keep this`,
      `check(${locked})${end}`,
      ...below.map((line) => line + end),
    ];
    return `${open}\n${lines.map((line) => `    ${line}\n`).join("")}${close}\n`;
  };

  test("a change to any one token is refused", () => {
    const property = fc.property(expression, fc.nat(), (tokens, pick) => {
      const at = pick % tokens.length;
      const others = FAMILIES.find((family) => family.includes(tokens[at] ?? "")) ?? ["+"];
      const changed = tokens.with(at, others.find((other) => other !== tokens[at]) ?? "");
      expect(outcomeOf(file, source(tokens.join(" ")), source(changed.join(" ")))).toBe("deny");
    });
    fc.assert(property, RUNS);
  });

  test("spacing, wrapping, parentheses and a trailing comma change nothing", () => {
    const property = fc.property(expression, fc.infiniteStream(fc.nat(3)), (tokens, choices) => {
      const spaced = tokens.map((token) => {
        const choice = choices.next().value;
        if (choice === 0 && NUMBERS.includes(token)) return `(${token})`;
        return token + (choice === 1 && [",", "(", ...OPERATORS].includes(token) ? "\n\t" : " ".repeat(choice));
      });
      const [before, after] = [source(tokens.join(" ")), source(`\n${spaced.join("")},\n`)];
      expect(outcomeOf(file, before, after)).toBe("pass");
      expect(findLocks(file, after)[0]?.id).toBe(findLocks(file, before)[0]?.id);
    });
    fc.assert(property, RUNS);
  });

  test("other statements may change", () => {
    const property = fc.property(expression, unrelated, unrelated, unrelated, unrelated, (tokens, a, b, c, d) => {
      const below = (lines: string[]) => lines.map((line) => `an${line}`);
      expect(outcomeOf(file, source(tokens.join(" "), a, below(b)), source(tokens.join(" "), c, below(d)))).toBe(
        "pass",
      );
    });
    fc.assert(property, RUNS);
  });

  test("no edit makes the comparison throw", () => {
    const before = source("order, 1", ["other(1)"], ["other(2)"]);
    const property = fc.property(fc.nat(before.length), fc.nat(9), fc.string(), (at, length, text) => {
      const after = before.slice(0, at) + text + before.slice(at + length);
      expect(compareLocks([{ file, before, after }]).breaches.length).toBeLessThanOrEqual(1);
      expect(compareLocks([{ file, before: after, after: before }]).regenerated).toEqual([]);
    });
    fc.assert(property, RUNS);
  });
});

test("what Prettier does passes", async () => {
  const property = fc.asyncProperty(
    expression,
    expression,
    fc.integer({ min: 10, max: 100 }),
    fc.boolean(),
    async (a, b, printWidth, flag) => {
      const before = `// lock: keep this\nconst f = x => { if (${a.join(" ")}) return { 'key': ${b.join(" ")} } }\n`;
      const after = await format(before, { parser: "typescript", printWidth, semi: flag, singleQuote: flag });
      expect(outcomeOf("a.ts", before, after)).toBe("pass");
    },
  );
  await fc.assert(property, RUNS);
});
