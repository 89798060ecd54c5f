import fc from "fast-check";
import { expect, test } from "vitest";
import { answerFor } from "../../src/hooks/answer.ts";

const objection = (decision: string, more = {}) => ({
  rule: "X-01",
  decision,
  message: "Why.",
  fix: "Instead.",
  ...more,
});
const answer = (objections: object[], canAsk = true) =>
  answerFor({ objections, faults: [] }, { action: { kind: "shell" }, canAsk });

test("the gravest objection decides, and comes first", () => {
  const { decision, text } = answer([objection("warn"), objection("deny", { rule: "Y-01" })]);
  expect(decision).toBe("deny");
  expect(text.split("\n")[1]).toBe("- Y-01: Why. Instead.");
});

test("ask refuses where the host cannot ask", () => {
  expect(answer([objection("ask")]).decision).toBe("ask");
  expect(answer([objection("ask")], false)).toMatchObject({
    decision: "deny",
    text: expect.stringContaining("Ask the user"),
  });
});

test("nothing is said twice", () => {
  const at = (line: number) => objection("warn", { file: "a.ts", line });
  expect(
    answer([at(1), at(1), at(2)])
      .text.split("\n")
      .slice(1),
  ).toEqual(["- X-01 a.ts:1: Why. Instead.", "- X-01 a.ts:2: Why."]);
});

test("a reply has from one to five findings and at most 2,000 characters", () => {
  const words = fc.string({ maxLength: 3000, size: "max" });
  const objections = fc.array(fc.record({ message: words, fix: words, file: words }), { minLength: 1, maxLength: 9 });
  fc.assert(
    fc.property(objections, (parts) => {
      const { text } = answer(parts.map((part) => objection("deny", part)));
      expect(text.length).toBeLessThanOrEqual(2000);
      expect(text.match(/^- X-01/gm).length).toBeLessThanOrEqual(5);
    }),
    { seed: 5, numRuns: 50 },
  );
});
