export type FixKind = "debugger" | "ignore" | "rules";

/** New content for one file. */
export interface Repair {
  kind: FixKind;
  /** Relative to the project, with `/`. */
  file: string;
  /** What it does, as words that start with a verb, such as "remove 1 debugger statement". */
  what: string;
  bytes: Buffer;
}

/** Something that could have been fixed, and was not. */
export interface Skipped {
  kind: FixKind;
  file: string;
  line?: number;
  /** Ends a sentence that starts "Left alone:". */
  reason: string;
}

export type Proposed = Repair | Skipped;
