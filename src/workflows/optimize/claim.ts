import fs from "node:fs";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, writeAtomically } from "../../core/files.ts";
import { exclusively } from "../../core/mutex.ts";
import { isRunning } from "../../core/running.ts";
import type { Runner } from "./runner.ts";
import { watchStragglers } from "./stragglers.ts";

/** When the process started, where the system tells: its ID may be given to another after a kill. */
function birthOf(pid: number): string {
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat?.split(") ").at(-1)?.split(" ") ?? [];
  return fields[0] === "Z" ? "dead" : (fields[19] ?? "");
}

/** The process that is working in this runner folder. */
export function holderOf(runner: Runner): number | undefined {
  const [id, birth = ""] = (attempt(() => readText(runner.claim)) ?? "").split(" ");
  const pid = Number(id);
  return pid > 0 && birthOf(pid) === birth && isRunning(pid) ? pid : undefined;
}

export function assertIdle(runner: Runner): void {
  const pid = holderOf(runner);
  if (pid) throw new UserError(`optimize is already running in ${runner.dir}, as process ${pid}.`);
}

/** Runs `work` as the only process in the runner folder. */
export async function asOnlyRun<T>(runner: Runner, work: () => Promise<T>): Promise<T> {
  exclusively(`${runner.dir}/.claiming`, () => {
    assertIdle(runner);
    writeAtomically(runner.claim, `${process.pid} ${birthOf(process.pid)}`);
  });
  const release = watchStragglers(runner);
  try {
    return await work();
  } finally {
    release();
    fs.rmSync(runner.claim, { force: true });
  }
}
