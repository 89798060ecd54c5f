import { expect, test } from "vitest";
import { slowRepetitions } from "./backtracking.ts";
import { patternsIn, shippedPatterns } from "./patterns.ts";

const isSlow = ({ source, flags }: { source: string; flags: string }) => slowRepetitions(source, flags).length > 0;

// To mend one, let it start only once in a run, as in `(?<!\s)\s+$`, or bound it, as in `x.{0,200}y`.
test("no regular expression takes more than linear time", () => {
  const patterns = shippedPatterns();
  expect(patterns.length).toBeGreaterThan(1000);
  expect(patterns.filter(isSlow).map(({ file, source }) => `${file}: /${source}/`)).toEqual([]);
});

test.each([/\s+$/, /x.*y/, /foo.*bar/, /^(a+)+$/, /^\s*#/m, /^.*ab.*c/, /\w+\(/, /<!--.*?-->/s, /"(?:\\.|[^"\\])*"/])(
  "%s is slow",
  (pattern) => expect(isSlow(pattern)).toBe(true),
);

test.each([/(?<!\s)\s+$/, /x.{0,200}y/, /^x.*y/, /^[ \t]*#/m, /\b\w+\(/, /#.*/, /\/\*.*?(?:\*\/|$)/s, /"[^"]*"/])(
  "%s is linear",
  (pattern) => expect(isSlow(pattern)).toBe(false),
);

test("patterns are found in literals, in constructors and in guards", () => {
  const code = 'const A = "x.*"; /b/g; new RegExp(A + String.raw`\\d`, "m");';
  expect([...patternsIn("a.ts", code), ...patternsIn("a.yaml", "id: A\nhint: 'c+'\nrule: {}")]).toMatchObject([
    { source: "b", flags: "g" },
    { source: "x.*\\d", flags: "m" },
    { source: "c+", flags: "m" },
  ]);
});
