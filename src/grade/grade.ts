import { Trend } from "../events/days.ts";
import { readEvents } from "../events/read.ts";
import type { GuardContext } from "../guards/context.ts";
import { ruleCoverage } from "../rules/coverage.ts";
import { type InputName, type Score, SLOW_MS, scoreOf } from "./score.ts";

export const GRADE_DAYS = 30;

/** Also the shape of `grade --json`. */
export interface Grade extends Score {
  schema: 1;
  days: number;
  unreadable_lines: number;
}

/** What each input counts, to follow "9 of 10". */
export const MEANINGS: Record<InputName, string> = {
  security: "runs not denied",
  stability: "runs passed",
  coverage: "rules enforced",
  performance: `runs within ${SLOW_MS / 1000} s`,
};

export const INPUT_NAMES = Object.keys(MEANINGS) as InputName[];

export async function collectGrade({ project, config, ownGuards }: GuardContext, days = GRADE_DAYS): Promise<Grade> {
  const { total, guarded } = ruleCoverage(config, ownGuards);
  const counts = { runs: 0, denied: 0, passed: 0, slow: 0, rules: total, enforced: guarded.length };
  // The same days as in `stats`, so that the counts agree.
  const { since } = new Trend(days);
  const unreadable = await readEvents(project.stateDir, since, ({ decision, duration_ms }) => {
    counts.runs++;
    if (decision === "deny") counts.denied++;
    if (decision === "pass") counts.passed++;
    if (duration_ms > SLOW_MS) counts.slow++;
  });
  return { schema: 1, days, ...scoreOf(counts), unreadable_lines: unreadable };
}
