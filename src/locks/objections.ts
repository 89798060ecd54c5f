import type { Objection } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import type { Breach, Lock } from "./lock.ts";

// What an agent is told about locks.

export const ruleOf = ({ decision }: Breach): string => (decision === "deny" ? "LOCK-01" : "LOCK-02");

function describe({ lock, what }: Breach): string {
  return `This change ${what}. Lock ${lock.id} is the owner's policy: "${oneLine(lock.reason, 300)}".`;
}

const askTheUser = ({ id }: Lock): string =>
  `Leave that code alone, and do not try another tool. If the task needs it changed, ask the user: they can run \`vibelock locks review\` or \`vibelock unlock ${id}\`.`;

export function refusal(breach: Breach): Objection {
  const { lock, decision } = breach;
  const fix =
    decision === "deny"
      ? askTheUser(lock)
      : `It may be a new check or a way round the lock, so the user decides (\`vibelock unlock ${lock.id}\`).`;
  const { id, file, line } = lock;
  return { rule: ruleOf(breach), decision, file, line, lock: id, message: describe(breach), fix };
}

export function undoing(breach: Breach, proposal: string, mayBeStaged: boolean): Objection {
  const outcome = `The whole file has been put back as it was, and the changed version kept as proposal ${proposal}. Read it again before you edit it${mayBeStaged ? ", and if you staged or committed the change, stage the file again" : ""}.`;
  return {
    ...refusal(breach),
    decision: "deny",
    message: `${describe(breach)} ${outcome}`,
    fix: askTheUser(breach.lock),
  };
}

/** For a change that is left in place, as it may be a person's. */
export function unexplained(breach: Breach): Objection {
  const fix =
    "It happened outside your tool calls, so it may be the user's own, and was left in place. Do not change it; tell the user.";
  return { ...refusal(breach), decision: "warn", fix };
}

export function promptReminder({ id, file, line, reason }: Lock): Objection {
  const message = `You changed the body under a locked prompt: "${oneLine(reason, 700)}".`;
  return {
    rule: "LOCK-03",
    decision: "warn",
    file,
    line,
    lock: id,
    message,
    logged: "The body under a locked prompt was changed.",
    fix: "Check that the new body does all that it says.",
  };
}
