import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { introducedFindings } from "../../src/guards/engine.ts";
import { contextWith } from "./support.ts";

function newLines(before: string | undefined, after: string, file = "src/app.ts"): number[] {
  return introducedFindings({ file, before, after }, contextWith()).map(({ line }) => line);
}

const fn = (name: string, ...body: string[]) => `function ${name}() {\n${body.join("\n")}\n}\n`;
const LOG = "console.log(x);";
const swallow = (call: string) => `try { ${call}; } catch (e) {}`;

test("everything in a new file is new", () => {
  expect(newLines(undefined, fn("a", LOG, swallow("f()")))).toEqual([2, 3]);
});

describe("an old finding is not new when", () => {
  test.each([
    ["it moves to another function", fn("a", LOG) + fn("b"), fn("a") + fn("b", LOG)],
    ["its function is renamed", fn("a", LOG), fn("b", LOG)],
    ["it is wrapped in a condition", fn("a", LOG), fn("a", "if (x) {", LOG, "}")],
    ["a formatter rewraps it", fn("a", "console.log('a', x => x)"), fn("a", 'console.log(\n"a",\n(x) => x,\n);')],
    ["its try block is edited", fn("a", swallow("f()")), fn("a", "start();", swallow("g(1)"), "end();")],
  ])("%s", (_, before, after) => {
    expect(newLines(before, after)).toEqual([]);
  });

  test("the value that it unwraps is renamed", () => {
    const code = (name: string) => `fn a() {\nstart();\n${name}.unwrap();\n}`;
    expect(newLines(code("x"), code("y"), "src/lib.rs")).toEqual([]);
  });
});

describe("the new one's line is reported when", () => {
  test.each([
    ["a copy goes above", fn("a", "f();", LOG), fn("a", LOG, "f();", LOG), 2],
    ["a copy goes below", fn("a", LOG, "f();"), fn("a", LOG, "f();", LOG), 4],
    ["a copy goes into an earlier function", fn("a") + fn("b", LOG), fn("a", LOG) + fn("b", LOG), 2],
    ["one is swapped for another", fn("a", LOG), fn("a", "console.log(y);"), 2],
    ["one catch is mended and another added", fn("a", swallow("f()")), fn("a") + fn("b", swallow("g()")), 5],
    ["its suppression is removed", fn("a", `${LOG} // vibelock:ignore`), fn("a", LOG), 2],
  ])("%s", (_, before, after, line) => {
    expect(newLines(before, after)).toEqual([line]);
  });
});

describe("for any function body", () => {
  const offending = fc.constantFrom(LOG, "console.log(y);", "debugger;", swallow("f()"), swallow("g()"));
  const body = fc.array(fc.oneof(offending, fc.constantFrom("f();", "g();", "x += 1;")), { maxLength: 10 });
  const runs = { seed: 17, numRuns: 60 };

  test("reordering, deleting and reformatting add nothing", () => {
    const edits = body.chain((lines) => fc.tuple(fc.constant(lines), fc.shuffledSubarray(lines)));
    const property = fc.property(edits, fc.constantFrom(" ", "\t", "\r\n  "), ([before, after], space) => {
      expect(newLines(fn("a", ...before), fn("a", ...after).replaceAll(" ", space))).toEqual([]);
    });
    fc.assert(property, runs);
  });

  test("adding one offending line reports exactly one such line", () => {
    const property = fc.property(body, offending, fc.nat(10), (before, added, at) => {
      const after = before.toSpliced(at, 0, added);
      const reported = newLines(fn("a", ...before), fn("a", ...after));
      expect(reported.map((line) => after[line - 2])).toEqual([added]);
    });
    fc.assert(property, runs);
  });
});
