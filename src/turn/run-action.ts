import { spawn } from "node:child_process";
import path from "node:path";
import { attempt, hasCode } from "../core/errors.ts";

const OUTPUT_KEPT = 64 * 1024;
const PROJECT_TOOLS = ["node_modules/.bin", ".venv/bin", ".venv/Scripts"];
/** How long output may still arrive after the exit. A daemon that the command started never closes it. */
const DRAIN_MS = 200;

export type Ending = { kind: "passed" } | { kind: "failed"; output: string } | { kind: "unfinished"; why: string };

/** The arguments for `file`, which is relative to the project. `undefined` if its name would be read as an option. */
export function argumentsFor(run: string[], file: string): string[] | undefined {
  const { name } = path.posix.parse(file);
  if (run.includes("{name}") && /^[-@]/.test(name)) return undefined;
  return run.map((word) => word.replace(/\{(file|name)\}$/, (_, key) => (key === "file" ? `./${file}` : name)));
}

/** Runs a program without a shell. At the time limit, all that it started is ended with it. */
export function runAction([program = "", ...args]: string[], root: string, limitMs: number): Promise<Ending> {
  const PATH = [...PROJECT_TOOLS.map((folder) => path.join(root, folder)), process.env.PATH].join(path.delimiter);
  const hasGroups = process.platform !== "win32";
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, PATH, NO_COLOR: "1" },
    stdio: ["ignore", "pipe", "pipe"],
    detached: hasGroups,
    windowsHide: true,
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-OUTPUT_KEPT);
    });
  }
  return new Promise((resolve) => {
    const end = (ending: Ending): void => {
      clearTimeout(timer);
      child.stdout.destroy();
      child.stderr.destroy();
      resolve(ending);
    };
    const exited = (): void => end(child.exitCode === 0 ? { kind: "passed" } : { kind: "failed", output });
    let timer = setTimeout(() => {
      attempt(() => (hasGroups && child.pid ? process.kill(-child.pid, "SIGKILL") : child.kill("SIGKILL")));
      end({ kind: "unfinished", why: `was stopped after ${Math.round(limitMs / 100) / 10} s` });
    }, limitMs);
    child.on("error", (error) =>
      end({
        kind: "unfinished",
        why: hasCode(error, "ENOENT") ? "is not installed" : `could not start: ${error.message}`,
      }),
    );
    child.on("exit", () => {
      clearTimeout(timer);
      timer = setTimeout(exited, DRAIN_MS);
    });
    child.on("close", exited);
  });
}
