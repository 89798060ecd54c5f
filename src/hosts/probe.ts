import type { HookEvent } from "./protocol.ts";

/** The call that `doctor` sends through each installed hook. It is only ever text for the guard. */
export const PROBE = { conversation: "vibelock-doctor", command: "git reset --hard", rule: "GIT-02" };

/** A probe tests the wiring, so it ignores the user's rule levels and stays out of the log. */
export function isProbe(event: HookEvent): boolean {
  return event.conversation === PROBE.conversation;
}
