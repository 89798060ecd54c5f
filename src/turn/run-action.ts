import path from "node:path";
import { hasCode } from "../core/errors.ts";
import { pathWithTools, runUntil } from "../core/run.ts";

const OUTPUT_KEPT = 64 * 1024;

export type Ending = { kind: "passed" } | { kind: "failed"; output: string } | { kind: "unfinished"; why: string };

/** The arguments for `file`, which is relative to the project. `undefined` if its name would be read as an option. */
export function argumentsFor(run: string[], file: string): string[] | undefined {
  const { name } = path.posix.parse(file);
  if (run.includes("{name}") && /^[-@]/.test(name)) return undefined;
  return run.map((word) => word.replace(/\{(file|name)\}$/, (_, key) => (key === "file" ? `./${file}` : name)));
}

/** Runs a program without a shell. At the time limit, all that it started is ended with it. */
export async function runAction([program = "", ...args]: string[], root: string, limitMs: number): Promise<Ending> {
  let output = "";
  const { status, error } = await runUntil(Date.now() + limitMs, { program, args }, root, {
    env: { PATH: pathWithTools(root) },
    sparesDaemons: true,
    onOutput: (text) => {
      output = (output + text).slice(-OUTPUT_KEPT);
    },
  });
  if (error)
    return {
      kind: "unfinished",
      why: hasCode(error, "ENOENT") ? "is not installed" : `could not start: ${error.message}`,
    };
  if (status === "late") return { kind: "unfinished", why: `was stopped after ${Math.round(limitMs / 100) / 10} s` };
  return status === "passed" ? { kind: "passed" } : { kind: "failed", output };
}
