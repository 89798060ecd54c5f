import type { GuardContext } from "../../guards/context.ts";
import type { Index } from "../../guards/extension.ts";
import type { Reach } from "./reach.ts";
import type { Verifier } from "./verifier.ts";

/** `high` is declared or enforced, `medium` is inferred from the code, and `low` is a guess or cannot be run here. */
export type Confidence = "high" | "medium" | "low";

/** One thing that a change must respect. With an `id`, this is also its shape in `--json`. */
export interface Constraint {
  kind: "contract" | "lock" | "protected" | "layer" | "command" | "tests" | "callers" | "reuse" | "finding";
  confidence: Confidence;
  text: string;
  /** The places or names that it rests on. */
  evidence: string[];
  /** A POSIX command line for the current folder. */
  verify: string;
}

/** What constraints are drawn from. */
export interface Survey extends GuardContext {
  reach: Reach;
  index: Index;
  verifier: Verifier;
}
