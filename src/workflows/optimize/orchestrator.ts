import fs from "node:fs";
import path from "node:path";
import { attempt, UserError } from "../../core/errors.ts";
import { runUntil } from "../../core/run.ts";
import type { Work } from "./round.ts";
import { millisecondsIn, type Settings } from "./settings.ts";

/** Time for it to stop by itself, once `max_duration` is up. */
const GRACE_MS = 60_000;

/** The program that takes the place of vibelock's own loop, if the user has named one. */
export function findOrchestrator(): string | undefined {
  const folder = process.env.AUTO_RUN_AGENT_DIR;
  if (!folder) return undefined;
  const program = path.resolve(folder, process.platform === "win32" ? "orchestrator.exe" : "orchestrator");
  const canRun = attempt(() => {
    fs.accessSync(program, fs.constants.X_OK);
    return fs.statSync(program).isFile();
  });
  if (!canRun)
    throw new UserError(`AUTO_RUN_AGENT_DIR is set, but ${program} is not a program. Build it, or unset it.`);
  return program;
}

/** Returns whether it ended well. */
export async function handOver({ runner, say }: Work, program: string, settings: Settings): Promise<boolean> {
  const flags = {
    "--dir": runner.dir,
    "--max-iterations": String(settings.max_iterations),
    "--max-cost": String(settings.max_cost_usd),
    "--max-duration": settings.max_duration,
  };
  say(`Handing ${runner.dir} to ${program}.`);
  const deadline = Date.now() + millisecondsIn(settings.max_duration) + GRACE_MS;
  const onOutput = (text: string): void => {
    for (const line of text.split("\n").filter(Boolean)) say(line);
  };
  const command = { program, args: Object.entries(flags).flat() };
  const { status, exitCode, error } = await runUntil(deadline, command, path.dirname(program), { onOutput });
  if (status !== "passed")
    say(`The orchestrator failed: ${error?.message ?? (exitCode ? `exit ${exitCode}` : "ended")}.`);
  return status === "passed";
}
