import { expect, test } from "vitest";
import { contextFor } from "../../src/check/run.ts";
import { collectGrade } from "../../src/grade/grade.ts";
import { scoreOf } from "../../src/grade/score.ts";
import { daysAgo, loggedProject } from "../report/support.ts";

const PERFECT = { runs: 1_000_000, denied: 0, passed: 1_000_000, slow: 0, rules: 100, enforced: 100 };

test.each([
  [{}, 100, "A", "every 7 days"],
  [{ enforced: 50 }, 90, "A", "every 7 days"],
  [{ enforced: 50, slow: 1 }, 89.9, "B", "every 3 days"],
  [{ passed: 0 }, 70, "B", "every 3 days"],
  [{ passed: 0, slow: 1 }, 69.9, "C", "daily"],
  [{ passed: 0, denied: 500_000 }, 50, "C", "daily"],
  [{ passed: 0, denied: 500_001 }, 49.9, "D", "now"],
  [{ passed: 0, denied: 1_000_000, slow: 1_000_000, enforced: 0 }, 0, "D", "now"],
  // Thirds and sevenths, which no float holds.
  [{ runs: 7, denied: 1, passed: 6 }, 90, "A", "every 7 days"],
  [{ runs: 3, passed: 3, slow: 1, rules: 3, enforced: 2 }, 90, "A", "every 7 days"],
  [{ runs: 7, denied: 3, passed: 4 }, 70, "B", "every 3 days"],
  [{ runs: 7, denied: 5, passed: 2 }, 50, "C", "daily"],
])("%o scores %d", (counts, score, grade, cleanup) => {
  expect(scoreOf({ ...PERFECT, ...counts })).toMatchObject({ score, grade, cleanup });
});

test("counts 30 days of runs, and only a run over 5 s as slow", async () => {
  const { project } = loggedProject([
    { decision: "deny", time: daysAgo(31) },
    { decision: "deny", time: daysAgo(28) },
    { decision: "ask" },
    { decision: "warn" },
    { decision: "error" },
    { duration_ms: 5000 },
    { duration_ms: 5000.1 },
    { version: 0 },
  ]);
  expect(await collectGrade(await contextFor(project))).toMatchObject({
    days: 30,
    inputs: {
      security: { score: 83.3, weight: 0.4, count: 5, total: 6 },
      stability: { score: 33.3, weight: 0.3, count: 2, total: 6 },
      performance: { score: 83.3, weight: 0.1, count: 5, total: 6 },
    },
    unreadable_lines: 1,
  });
});

test("gives no letter without a run, and a rule that is off lowers coverage", async () => {
  const { box, project } = loggedProject([]);
  const before = await collectGrade(await contextFor(project));
  const none = { score: null, total: 0 };
  expect(before).toMatchObject({ grade: null, score: null, cleanup: null });
  expect(before.inputs).toMatchObject({ security: none, stability: none, performance: none });
  box.write({ "vibelock.yaml": "version: 1\nrules:\n  DUP-04: off\n" });
  const after = await collectGrade(await contextFor(project));
  expect(after.inputs.coverage.count).toBe(before.inputs.coverage.count - 1);
});
