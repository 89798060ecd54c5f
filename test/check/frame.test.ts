import fc from "fast-check";
import picocolors from "picocolors";
import { expect, test } from "vitest";
import { codeFrame } from "../../src/check/frame.ts";

const plain = picocolors.createColors(false);
const frameAtX = (line: string) => codeFrame([line], 1, line.indexOf("X") + 1, plain);

test.each([
  ["\tX", 4],
  ["日本X", 4],
  ["e\u0301X", 1],
  ["👩‍💻X", 2],
])("the caret under %j is %i cells in", (line, cells) => {
  expect(frameAtX(line)[1]).toBe(`  │ ${" ".repeat(cells)}^`);
});

test("a long line is cut around the place", () => {
  const [code = "", caret = ""] = frameAtX(`${"a".repeat(5000)}X${"b".repeat(5000)}`);
  expect(code).toMatch(/^1 │ …a{40}Xb{69}…$/);
  expect(caret.indexOf("^")).toBe(code.indexOf("X"));
});

test("no control character gets through", () => {
  const unit = fc.constantFrom("a", "\u001b", "\u0007", "\u009b", "\u202e", "\b", "\t", "\u007f");
  const property = fc.property(fc.string({ unit }), (text) => {
    expect(frameAtX(`${text}X${text}`).join("")).not.toMatch(/[\p{Cc}\u202e]/u);
  });
  fc.assert(property, { seed: 7 });
});
