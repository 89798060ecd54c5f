import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { pause } from "../../core/pause.ts";

const GRACE_MS = 3000;
const POLL_MS = 50;

/** Agents start their commands in process groups of their own, which would outlive the end of the agent's. */
export function endDescendants(pid: number): void {
  if (process.platform === "win32") return;
  const family = new Set([pid]);
  const living = (): number[] => {
    const parents = livingProcesses();
    for (const member of family) for (const [child, parent] of parents) if (parent === member) family.add(child);
    return [...family].filter((member) => parents.has(member));
  };
  // Asked first, as Codex's sandbox has placeholders to remove from the folder, such as an empty `.git`.
  for (const member of living()) attempt(() => process.kill(member, "SIGTERM"));
  for (const end = Date.now() + GRACE_MS; Date.now() < end && living().length > 0; ) pause(POLL_MS);
  for (const member of living()) attempt(() => process.kill(member, "SIGKILL"));
  for (const member of family) attempt(() => process.kill(-member, "SIGKILL"));
}

/** The parent of each. Small Linux images have no `ps`. */
function livingProcesses(): Map<number, number> {
  const lines =
    process.platform === "linux"
      ? listFolder("/proc")
          .filter((name) => /^\d+$/.test(name))
          .map((name) => attempt(() => fs.readFileSync(`/proc/${name}/stat`, "utf8")) ?? "")
      : (spawnSync("ps", ["-A", "-o", "pid=", "-o", "state=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "").split(
          "\n",
        );
  return new Map(
    lines.flatMap((line) => {
      const [, pid, state, parent] = /^\s*(\d+)\s+(?:\(.*\) )?(\S)\S*\s+(\d+)/s.exec(line) ?? [];
      return pid && state !== "Z" ? [[Number(pid), Number(parent)]] : [];
    }),
  );
}
