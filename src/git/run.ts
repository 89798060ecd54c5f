import { UserError } from "../core/errors.ts";
import { readingInput } from "../core/input.ts";
import { oneLine } from "../core/text.ts";

const OUTPUT_LIMIT = 1024 ** 3;

interface GitOptions {
  input?: string;
  timeoutMs?: number;
}

/** What git printed. A failure is a `UserError` that quotes git's own words. */
export function git(folder: string, args: string[], { input, timeoutMs }: GitOptions = {}): Buffer {
  // Loaded here, as most hooks never start a process.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const run = spawnSync(...readingInput("git", args, input), {
    cwd: folder,
    input,
    timeout: timeoutMs,
    maxBuffer: OUTPUT_LIMIT,
    windowsHide: true,
    // A hook must never take the index lock from under the agent's own git command.
    env: { ...process.env, GIT_OPTIONAL_LOCKS: "0" },
  });
  if (run.status === 0) return run.stdout;
  throw new UserError(`git ${args[0]} failed: ${oneLine(run.error?.message ?? run.stderr.toString())}`);
}

/** The paths that a git command run with `-z` printed. */
export function gitPaths(folder: string, args: string[], options?: GitOptions): string[] {
  return git(folder, args, options).toString().split("\0").filter(Boolean);
}
