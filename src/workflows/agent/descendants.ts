import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";

/** Agents start their commands in process groups of their own, which would outlive the end of the agent's. */
export function endDescendants(pid: number): void {
  if (process.platform === "win32") return;
  // Held still, the agent starts nothing more.
  attempt(() => process.kill(-pid, "SIGSTOP"));
  const all = processes();
  const family = new Set([pid]);
  for (const member of family) for (const [child, parent] of all) if (parent === member) family.add(child);
  for (const member of family) for (const target of [-member, member]) attempt(() => process.kill(target, "SIGKILL"));
}

/** Each process with its parent. Small Linux images have no `ps`. */
function processes(): [pid: number, parent: number][] {
  const lines =
    process.platform === "linux"
      ? listFolder("/proc").map((name) => attempt(() => fs.readFileSync(`/proc/${name}/stat`, "utf8")) ?? "")
      : (spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "").split("\n");
  return lines.flatMap((line) => {
    const [, pid, parent] = /^\s*(\d+)\s+(?:\(.*\) \S )?(\d+)/s.exec(line) ?? [];
    return pid ? [[Number(pid), Number(parent)]] : [];
  });
}
