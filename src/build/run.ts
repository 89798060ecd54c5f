import { attempt, hasCode } from "../core/errors.ts";

export interface Command {
  program: string;
  args: string[];
  /** `program` is a line for the shell. */
  shell?: boolean;
}

export interface Run {
  status: "passed" | "failed" | "missing" | "late";
  output: string;
}

const MOST_OUTPUT = 16 * 1024 ** 2;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const NOT_FOUND = 127;

/** Runs `command` in a process group of its own, which ends with it, at `deadline`, or with this process. */
export function runUntil(deadline: number, command: Command, cwd: string, more: NodeJS.ProcessEnv = {}): Promise<Run> {
  if (Date.now() >= deadline) return Promise.resolve({ status: "late", output: "" });
  const { spawn, spawnSync } = process.getBuiltinModule("node:child_process");
  const isWindows = process.platform === "win32";
  // What git sets for a hook would lead the tool's own git commands to the commit in progress.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|INDEX_FILE|WORK_TREE)$/.test(name));
  const child = spawn(command.program, command.args, {
    cwd,
    env: { ...Object.fromEntries(inherited), PWD: cwd, NO_COLOR: "1", ...more },
    shell: command.shell,
    detached: !isWindows,
    windowsHide: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const endGroup = (): void => {
    const { pid } = child;
    if (pid === undefined) return;
    if (!isWindows) attempt(() => process.kill(-pid, "SIGKILL"));
    else if (child.exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
  };
  const passOn = (signal: NodeJS.Signals): void => {
    endGroup();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, passOn);

  return new Promise((resolve) => {
    const streams = [child.stdout, child.stderr];
    const texts = ["", ""];
    const finish = (status: Run["status"]): void => {
      clearTimeout(timer);
      for (const signal of SIGNALS) process.off(signal, passOn);
      for (const stream of streams) stream.destroy();
      resolve({ status, output: texts.join("\n") });
    };
    const timer = setTimeout(() => {
      endGroup();
      finish("late");
    }, deadline - Date.now());
    for (const [at, stream] of streams.entries()) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if ((texts[at]?.length ?? 0) < MOST_OUTPUT) texts[at] += text;
      });
    }
    child.on("error", (error) => finish(hasCode(error, "ENOENT", "EACCES") ? "missing" : "failed"));
    // Whatever it left running would hold the pipes open.
    child.on("exit", endGroup);
    child.on("close", (code) => finish(code === 0 ? "passed" : code === NOT_FOUND ? "missing" : "failed"));
  });
}
