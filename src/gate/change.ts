import type { Contract } from "../contract/contract.ts";
import type { Finding } from "../core/finding.ts";
import type { ChangedFile } from "../git/renames.ts";
import type { GuardContext } from "../guards/context.ts";

/** What the gate judges: all that differs between a base commit and the working tree. */
export interface Change {
  context: GuardContext;
  base: string;
  files: ChangedFile[];
  contract: Contract | undefined;
}

/** A finding at its usual severity. The gate applies the user's levels and suppressions. */
export interface GateFinding extends Finding {
  /** The code in question, as it was and as it is. */
  before?: string;
  after?: string;
}

/** Looks at one aspect of a change. */
export type Inspector = (change: Change) => GateFinding[] | Promise<GateFinding[]>;

/** Ends a note that would be a warning if its edit stood alone. */
export const UNCERTAIN = "This is uncertain: other edits may account for it.";

/** Too many of these are false for them to cost points or to be listed unasked. */
export const isUncertain = ({ severity, message }: Finding): boolean =>
  severity === "note" && message.endsWith(UNCERTAIN);
