import { hasCode } from "./errors.ts";

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}

/** Longer than any write takes. By then the number may belong to another process. */
const LONGEST_WORK_MS = 10 * 60 * 1000;

/** Whether the work that `pid` began at `since` will never be finished. A process does one such piece at a time. */
export function wasCutShort(pid: number, since: number): boolean {
  return pid === process.pid || !isRunning(pid) || Date.now() - since > LONGEST_WORK_MS;
}
