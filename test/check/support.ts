import { type CheckRequest, runCheck } from "../../src/check/run.ts";
import { projectAt } from "../../src/config/project.ts";
import { GATE_RULES } from "../../src/gate/rules.ts";
import { findLocks } from "../../src/locks/find.ts";
import { saveGrant } from "../../src/locks/grants.ts";
import type { Scratch } from "../support/scratch.ts";

/** A file whose one lock holds `limit`. */
export const pay = (limit: number, tail = "") => `def refund(order, amount):
    # lock: finance policy
    if amount > ${limit}:
        raise Denied(order)
    receipt = gateway.refund(order, amount)
    audit.record(order, amount)
    return receipt
${tail}`;

export const idOf = (limit: number, file = "pay.py") => findLocks(file, pay(limit))[0]?.id ?? "";

/** A commit message that unlocks the lock as it was with `limit`. */
export const unlocking = (limit: number, file = "pay.py") =>
  `Raise the limit\n\nVibelock-Unlock: ${idOf(limit, file)} no longer ${limit}`;

export function commitLimit(box: Scratch, limit: number, message = "change", file = "pay.py") {
  box.write({ [file]: pay(limit) });
  box.commit(message);
}

export function grant(root: string, limit: number, file = "pay.py") {
  const lock = { file, reason: "finance policy", ids: [idOf(limit, file)], otherIds: [] };
  saveGrant(projectAt(root), {
    version: 1,
    root,
    ...lock,
    why: "agreed",
    createdAt: 0,
    expiresAt: Number.MAX_SAFE_INTEGER,
  });
}

/** Each finding of the guards and locks as `rule severity file`, then each unlocked lock as `unlocked why`. */
export async function verdicts(project: string, request: CheckRequest) {
  const { reports, unlocked = [] } = await runCheck([], { project, ...request });
  return [
    ...reports.flatMap(({ findings }) =>
      findings
        .filter(({ rule }) => !GATE_RULES.includes(rule))
        .map(({ rule, severity, file }) => `${rule} ${severity} ${file}`),
    ),
    ...unlocked.map(({ why }) => `unlocked ${why}`),
  ];
}
