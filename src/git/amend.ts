import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { attempt } from "../core/errors.ts";

/** Hook managers put a few shells between git and us. */
const MOST_ANCESTORS = 12;

/** Whether the git command that runs this hook amends. Git tells no hook, so this reads its command line, if it can. */
export function isAmending(): boolean {
  let pid = process.ppid;
  for (let step = 0; step < MOST_ANCESTORS && pid > 1; step++) {
    const ancestor = attempt(() => describeProcess(pid));
    if (!ancestor) return false;
    const [program = "", ...args] = ancestor.argv;
    if (/(?:^|\/)git$/.test(program)) return args.some((arg) => /^--am(?:e|en|end)?$/.test(arg));
    pid = ancestor.parent;
  }
  return false;
}

function describeProcess(pid: number): { parent: number; argv: string[] } {
  if (process.platform === "linux") {
    const parent = /^PPid:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    return { parent: Number(parent), argv: fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0") };
  }
  const row = execFileSync("ps", ["-o", "ppid=", "-o", "args=", "-p", String(pid)], { stdio: "pipe" });
  const [parent, ...argv] = row.toString().trim().split(/\s+/);
  return { parent: Number(parent), argv };
}
