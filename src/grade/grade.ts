import { daysBack } from "../events/days.ts";
import type { LoggedEvent } from "../events/log.ts";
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

/** Counts the runs of the last `days`, among the events that it is given. */
export class Grader {
  readonly since: Date;
  #days: number;
  #start: string;
  #counts = { runs: 0, denied: 0, passed: 0, slow: 0 };

  constructor(days = GRADE_DAYS) {
    this.#days = days;
    this.since = daysBack(days);
    this.#start = this.since.toISOString();
  }

  add({ time, decision, duration_ms }: LoggedEvent): void {
    if (time < this.#start) return;
    this.#counts.runs++;
    if (decision === "deny") this.#counts.denied++;
    if (decision === "pass") this.#counts.passed++;
    if (duration_ms > SLOW_MS) this.#counts.slow++;
  }

  grade({ config, ownGuards }: GuardContext, unreadable: number): Grade {
    const { total, guarded } = ruleCoverage(config, ownGuards);
    const score = scoreOf({ ...this.#counts, rules: total, enforced: guarded.length });
    return { schema: 1, days: this.#days, ...score, unreadable_lines: unreadable };
  }
}

export async function collectGrade(context: GuardContext, days = GRADE_DAYS): Promise<Grade> {
  const grader = new Grader(days);
  return grader.grade(context, await readEvents(context.project.stateDir, grader.since, (event) => grader.add(event)));
}
