/** A comment or decorator, and the code that it makes human-owned. Plain data. */
export interface Lock {
  /** Eight hex digits. It survives reformatting and edits around the lock. */
  id: string;
  /** Relative to the project, with `/`. */
  file: string;
  /** From the comment's first line to the node's last, counted from 1. */
  line: number;
  endLine: number;
  /** Empty when none is given. For a prompt lock, the prompt. */
  reason: string;
  /** A `prompt` lock covers the prompt and the signature, and leaves the body free. */
  kind: "lock" | "prompt";
  /** There is no code for it to cover. */
  dangling: boolean;
}

/** Two versions of a file. `undefined` is a file that is not there. */
export interface Revision {
  /** Relative to the project, with `/`. */
  file: string;
  before: string | undefined;
  after: string | undefined;
}

export interface Breach {
  /** As it stood before the change. */
  lock: Lock;
  /** `ask` is for a change that may be a new validation or a bypass. */
  decision: "deny" | "ask";
  /** Ends a sentence that starts "This change", such as "wraps the locked code in a new condition". */
  what: string;
  /** The locked item is gone from its file altogether, so it may have moved to another. */
  vanished: boolean;
}

export interface Comparison {
  /** At most one for each lock: the gravest. */
  breaches: Breach[];
  /** Intact prompt locks whose body changed, as they stand after the change. */
  regenerated: Lock[];
  /** Files that the change left with new syntax errors, so that their locks could only be judged as text. */
  unparsed: string[];
}
