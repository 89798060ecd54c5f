import type { Invocation } from "../invocation.ts";
import { UNKNOWN_OUTPUT } from "../reader/reading.ts";
import { vibelockCommand } from "../vibelock/commands.ts";
import type { ShellRule } from "./rule.ts";

export const unlocking: ShellRule = {
  id: "LOCK-05",
  title: "Only a person unlocks",
  decision: "deny",
  why: "Locks are the owner's policy, and only a person may decide on a change to locked code.",
  alternative:
    "Leave the locked code alone, or tell the user what you need changed and why, and give them this command to run in their own terminal.",
  check(invocation) {
    if (vibelockCommand(invocation, "unlock")) return "lifts a lock";
    const review = vibelockCommand(invocation, "locks", "review");
    if (!review) return undefined;
    if (review.has("apply")) return "applies a refused change";
    if (review.has("discard")) return "discards a change that waits for the user's review";
    const isAnswered = !review.has("json") && (invocation.hasOwnTerminal || isFed(invocation));
    return isAnswered ? "answers the review in the user's place" : undefined;
  },
};

/** Whether a pipe, a heredoc or a file supplies its input. */
function isFed({ stdin, redirections }: Invocation): boolean {
  const file = redirections.findLast(({ descriptor }) => descriptor === 0);
  return file ? file.path !== "/dev/null" : stdin.from.length > 0 || stdin.text !== UNKNOWN_OUTPUT;
}
