import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import type { Finding, Severity } from "../../src/core/finding.ts";
import { CATEGORIES } from "../../src/gate/categories.ts";
import { UNCERTAIN } from "../../src/gate/change.ts";
import { GATE_RULES } from "../../src/gate/rules.ts";
import { proposeSplit, topFolders } from "../../src/gate/split.ts";
import { trustOf } from "../../src/gate/trust.ts";

const USUAL = DEFAULT_CONFIG.gate.weights;
const PLACE = { file: "a.ts", line: 1, column: 1, message: "", fix: "" };
const finding = (rule: string, severity: Severity = "warning"): Finding => ({ rule, severity, ...PLACE });
const weighing = (weights: number[]) =>
  Object.fromEntries(CATEGORIES.map((name, at) => [name, weights[at] ?? 0])) as typeof USUAL;

test("an uncertain note costs nothing and asks for nothing", () => {
  const note = { ...finding("DRIFT-01", "note"), message: `A guard was removed. ${UNCERTAIN}` };
  expect(trustOf([note], USUAL)).toMatchObject({ score: 100, nextActions: [] });
});

test("the points add up for any findings and weights", () => {
  const findings = fc.array(
    fc.tuple(fc.constantFrom(...GATE_RULES, "LOCK-01", "GO-08"), fc.constantFrom("error", "warning", "note")),
  );
  const weights = fc.array(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(findings, weights, (found, given) => {
      fc.pre(given.some(Boolean));
      const { score, verdict, categories } = trustOf(
        found.map(([rule, level]) => finding(rule, level)),
        weighing(given),
      );
      const lost = Object.values(categories).flatMap((category) => category.lost);
      expect(lost.reduce((sum, { points }) => sum + points, score)).toBe(100);
      expect(verdict === "blocked").toBe(found.some(([, severity]) => severity === "error"));
    }),
  );
});

test.each([
  [["GO-08"], 94, "safe-to-deploy"],
  [["DRIFT-01"], 88, "pass-with-concerns"],
  [["SCOPE-02", "SCOPE-02"], 70, "pass-with-concerns"],
  [["SCOPE-02", "W-12"], 67, "needs-attention"],
  [["SCOPE-02", "SCOPE-02", "W-12", "W-12", "SIZE-01"], 36, "high-risk"],
])("warnings of %j", (rules, score, verdict) => {
  expect(
    trustOf(
      rules.map((rule) => finding(rule)),
      USUAL,
    ),
  ).toMatchObject({ score, verdict });
});

test("errors come first, a guard's note is free, and some weight is needed", () => {
  const { nextActions } = trustOf(
    [finding("U-16", "note"), finding("GO-08"), finding("W-12"), finding("SEC-02", "error")],
    USUAL,
  );
  expect(nextActions.map(({ rule }) => rule)).toEqual(["SEC-02", "W-12", "GO-08"]);
  expect(() => trustOf([], weighing([]))).toThrow("gate.weights");
});

test("a split keeps each test with its source, and each part within the limits", () => {
  const files = ["api", "web"].flatMap((area) =>
    [..."abcde"].flatMap((name) => [`src/${area}/${name}.py`, `tests/${area}/test_${name}.py`]),
  );
  const parts = proposeSplit([...files, "README.md", "docs/a.md"], { maxFiles: 8, maxFolders: 2 });
  expect(parts.map(({ name, files }) => `${name}: ${files.length} in ${topFolders(files)}`)).toEqual([
    "top-level files + docs: 2 in docs",
    "src/api, part 1: 6 in src,tests",
    "src/api, part 2: 4 in src,tests",
    "src/web, part 1: 6 in src,tests",
    "src/web, part 2: 4 in src,tests",
  ]);
  expect(parts[4]?.files).toEqual(["src/web/d.py", "tests/web/test_d.py", "src/web/e.py", "tests/web/test_e.py"]);
});
