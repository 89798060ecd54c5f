/** `error` is provably wrong, `warning` precisely detected and usually wrong, `note` a matter of taste. */
export type Severity = "error" | "warning" | "note";

/** A problem at one place in a file. This is also its shape in `check --json`. */
export interface Finding {
  rule: string;
  severity: Severity;
  /** Relative to the project, with `/`. */
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  message: string;
  fix: string;
}

/** What a hook holds against an action. */
export interface Objection {
  rule: string;
  decision: "warn" | "ask" | "deny";
  /** What is wrong and why, as a sentence. */
  message: string;
  /** What to do instead, as a sentence. */
  fix: string;
  file?: string;
  line?: number;
  /** The ID of the lock that it is about. */
  lock?: string;
  /** What the log keeps in place of a message that quotes a command, a file or a tool's output. */
  logged?: string;
}
