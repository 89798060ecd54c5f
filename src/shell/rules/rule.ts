import type { Objection } from "../../core/finding.ts";
import type { Disk } from "../disk.ts";
import type { Invocation } from "../invocation.ts";

export interface ShellRule {
  id: string;
  title: string;
  /** Before the user's configuration. */
  decision: Objection["decision"];
  /** A sentence. */
  why: string;
  /** What to do instead, as a sentence. */
  alternative: string;
  /** The ID of a rule whose refusal leaves this one nothing to add. */
  yieldsTo?: string;
  /** The harm that an invocation does, as the end of a sentence that starts with the command. */
  check?(invocation: Invocation, disk: Disk, all: Invocation[]): string | undefined;
}
