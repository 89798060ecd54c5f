import * as wording from "./wording.ts";

/** A kind of work, and the wording that shows it. */
interface Signal {
  agent: string;
  /** Ends a sentence that starts "The task". */
  means: string;
  pattern: RegExp;
}

/** The first that fits wins. What is to be written (docs, a plan, tests) comes before the subject that it is about. */
export const SIGNALS: Signal[] = [
  { agent: "build-error-resolver", means: "is about a broken build", pattern: wording.BROKEN_BUILD },
  { agent: "doc-updater", means: "is about documentation", pattern: wording.DOCUMENTATION },
  { agent: "planner", means: "asks for a plan", pattern: wording.PLANNING },
  { agent: "architect", means: "asks for a design decision", pattern: wording.DESIGN },
  { agent: "e2e-runner", means: "is about end-to-end tests", pattern: wording.END_TO_END },
  { agent: "tdd-guide", means: "is about tests", pattern: wording.TESTS },
  { agent: "refactor-cleaner", means: "is a clean-up", pattern: wording.CLEAN_UP },
  { agent: "security-reviewer", means: "touches security", pattern: wording.SECURITY },
  { agent: "database-reviewer", means: "touches the database", pattern: wording.DATABASE },
  { agent: "refactor-cleaner", means: "is a refactor", pattern: wording.RESHAPING },
  { agent: "code-reviewer", means: "asks for a review", pattern: wording.REVIEW },
];

/** Without the courtesies, so that `^` is the task's verb. */
export const plainTask = (task: string): string =>
  task
    .replace(/\s+/g, " ")
    .replaceAll("’", "'")
    .trim()
    .replace(
      /^(?:(?:please|(?:can|could|would) you|(?:i|we) (?:need|want|have) (?:you )?to|help me(?: to)?|let's),? )+/i,
      "",
    );
