import { spawn } from "node:child_process";
import fs from "node:fs";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { isWithin } from "../../core/paths.ts";
import type { Runner } from "./runner.ts";

// Agents start their commands in process groups of their own, which outlive the agent's. On Linux those are known by
// working in the workspace with a variable that only a run sets, so a person's shell or editor there is left alone.

const MARK = "VIBELOCK_OPTIMIZE_RUN";

/** SIGKILL cannot be caught, but it closes the pipe on which this waits. The second pass gets what the first raced. */
const WATCHER = `read _
for pass in 1 2; do
  for p in /proc/[0-9]*; do
    cd -P "$p/cwd" || continue
    case "$PWD/" in "$1"/*) grep -qzxF "$2" "$p/environ" && kill -s KILL "\${p#/proc/}" ;; esac
  done
done`;

/** Until the result is called, what this process starts in the workspace ends with it. */
export function watchStragglers({ workspace }: Runner): () => void {
  const args = ["-c", WATCHER, "sh", workspace, `${MARK}=${process.pid}`];
  const env = { PATH: `${process.env.PATH}:/usr/bin:/bin` };
  const watcher =
    process.platform === "linux"
      ? spawn("/bin/sh", args, { cwd: "/", env, detached: true, stdio: ["pipe", "ignore", "ignore"] })
      : undefined;
  watcher?.on("error", () => undefined);
  process.env[MARK] = String(process.pid);
  return () => {
    delete process.env[MARK];
    watcher?.kill("SIGKILL");
  };
}

/** Ends what this run or an earlier one left running in the workspace. */
export function endStragglers({ workspace }: Runner): void {
  for (const pid of listFolder("/proc").filter((name) => /^\d+$/.test(name) && Number(name) !== process.pid)) {
    attempt(() => {
      if (!isWithin(workspace, fs.readlinkSync(`/proc/${pid}/cwd`))) return;
      const variables = fs.readFileSync(`/proc/${pid}/environ`, "utf8").split("\0");
      if (variables.some((one) => one.startsWith(`${MARK}=`))) process.kill(Number(pid), "SIGKILL");
    });
  }
}
