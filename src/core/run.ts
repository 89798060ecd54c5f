import type { ChildProcess } from "node:child_process";
import path from "node:path";
import { attempt, hasCode } from "./errors.ts";

export interface Command {
  program: string;
  args: string[];
  /** `program` is a line for the shell. */
  shell?: boolean;
}

export interface RunOptions {
  /** Added to this process's own. */
  env?: NodeJS.ProcessEnv;
  /** The command's standard input, which is otherwise empty. */
  input?: string;
  /** Gets both streams as they arrive: 0 is standard output. */
  onOutput?: (text: string, stream: number) => void;
  /** Called before a running command is ended, while its children can still be found. */
  beforeEnd?: (pid: number) => void;
  /** What the command leaves running when it exits, such as a linter's server, may live on. */
  sparesDaemons?: boolean;
  /** Called when a signal is about to end this process, once the command is gone. */
  onSignal?: () => void;
}

export interface Run {
  status: "passed" | "failed" | "missing" | "late";
  /** Standard output, then standard error. */
  output: string;
  /** Unset if it did not exit by itself. */
  exitCode?: number;
  /** Why it did not start. */
  error?: Error;
}

const MOST_OUTPUT = 16 * 1024 ** 2;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const NOT_FOUND = 127;
/** How long output may still arrive after the exit. A daemon that the command started never closes it. */
const DRAIN_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const PROJECT_TOOLS = ["node_modules/.bin", ".venv/bin", ".venv/Scripts"];
const IS_WINDOWS = process.platform === "win32";

export const shellLine = (line: string): Command => ({ program: line, args: [], shell: true });

/** A `PATH` on which the tools installed in `root` come first. */
export function pathWithTools(root: string, rest = process.env.PATH): string {
  return [...PROJECT_TOOLS.map((folder) => path.join(root, folder)), rest].join(path.delimiter);
}

/** Runs `command` in a process group of its own, which ends with it, at `deadline`, or with this process. */
export function runUntil(deadline: number, command: Command, cwd: string, options: RunOptions = {}): Promise<Run> {
  if (Date.now() >= deadline) return Promise.resolve({ status: "late", output: "" });
  // What git sets for a hook would lead the tool's own git commands to the commit in progress.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|INDEX_FILE|WORK_TREE)$/.test(name));
  const child = process.getBuiltinModule("node:child_process").spawn(command.program, command.args, {
    cwd,
    env: { ...Object.fromEntries(inherited), PWD: cwd, NO_COLOR: "1", ...options.env },
    shell: command.shell,
    detached: !IS_WINDOWS,
    windowsHide: true,
    stdio: [options.input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
  });
  // A command may exit without reading its input.
  child.stdin?.on("error", () => undefined).end(options.input);
  const release = tether(child, options);

  return new Promise((resolve) => {
    const streams = [child.stdout, child.stderr].filter((stream) => stream !== null);
    const texts = ["", ""];
    const finish = (result: Omit<Run, "output">): void => {
      clearTimeout(timer);
      release();
      child.off("exit", drain);
      for (const stream of streams) stream.destroy();
      resolve({ ...result, output: texts.join("\n") });
    };
    const exited = (): void => {
      const exitCode = child.exitCode ?? undefined;
      finish({ status: exitCode === 0 ? "passed" : exitCode === NOT_FOUND ? "missing" : "failed", exitCode });
    };
    const drain = (): void => {
      if (!options.sparesDaemons) endGroup(child);
      clearTimeout(timer);
      // A timer can fire before output that is already waiting has been read.
      timer = setTimeout(() => setImmediate(exited), DRAIN_MS);
    };
    const giveUp = (): void => {
      endGroup(child, options.beforeEnd);
      finish({ status: "late" });
    };
    let timer = setTimeout(giveUp, Math.min(deadline - Date.now(), LONGEST_TIMER_MS));
    for (const [at, stream] of streams.entries()) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if ((texts[at]?.length ?? 0) < MOST_OUTPUT) texts[at] += text;
        options.onOutput?.(text, at);
      });
    }
    child.on("error", (error) => finish({ status: hasCode(error, "ENOENT", "EACCES") ? "missing" : "failed", error }));
    child.on("exit", drain);
    child.on("close", exited);
  });
}

function endGroup({ pid, exitCode }: ChildProcess, beforeEnd?: RunOptions["beforeEnd"]): void {
  if (pid === undefined) return;
  beforeEnd?.(pid);
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  if (!IS_WINDOWS) attempt(() => process.kill(-pid, "SIGKILL"));
  else if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
}

/** Until the result is called, the child's group ends when this process does. */
function tether(child: ChildProcess, { onSignal, beforeEnd }: RunOptions): () => void {
  const passOn = (signal: NodeJS.Signals): void => {
    endGroup(child, beforeEnd);
    onSignal?.();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, passOn);
  // SIGKILL cannot be caught, but it closes the pipe on which this shell waits.
  const watcher =
    IS_WINDOWS || child.pid === undefined
      ? undefined
      : process
          .getBuiltinModule("node:child_process")
          .spawn("/bin/sh", ["-c", `read _; kill -s KILL -- -${child.pid}`], {
            detached: true,
            stdio: ["pipe", "ignore", "ignore"],
          })
          .on("error", () => undefined);
  return () => {
    for (const signal of SIGNALS) process.off(signal, passOn);
    watcher?.kill("SIGKILL");
  };
}
