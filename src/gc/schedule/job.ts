import { spawnSync } from "node:child_process";
import { UserError } from "../../core/errors.ts";
import { readingInput } from "../../core/input.ts";
import { oneLine } from "../../core/text.ts";

export interface Job {
  /** Only letters, digits and hyphens. */
  name: string;
  argv: string[];
  env: Record<string, string>;
  /** For a scheduler that keeps no output itself. */
  log: string;
}

export interface Scheduler {
  /** Where the job of this name is, or would be, written. */
  places(name: string): string[];
  install(job: Job): void;
  remove(name: string, places: string[]): void;
}

/** Monday, at an hour when a laptop is likely to be on. */
export const WEEKLY = { weekday: 1, hour: 12, minute: 17 };

const TIMEOUT_MS = 30_000;

interface Answer {
  /** `null` if the program could not start or did not end. */
  status: number | null;
  stdout: Buffer;
  complaint: string;
}

export function tryProgram([program = "", ...args]: string[], input?: Buffer): Answer {
  const run = spawnSync(...readingInput(program, args, input), {
    input,
    timeout: TIMEOUT_MS,
    env: { ...process.env, LC_ALL: "C" },
  });
  return { status: run.status, stdout: run.stdout, complaint: oneLine(run.error?.message ?? run.stderr.toString()) };
}

export function runProgram(argv: string[], input?: Buffer): void {
  const { status, complaint } = tryProgram(argv, input);
  if (status !== 0) throw new UserError(`${argv.join(" ")} failed: ${complaint || `exit code ${status}`}`);
}
