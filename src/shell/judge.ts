import type { Objection } from "../core/finding.ts";
import { Disk } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { readCommand, type ShellContext } from "./reader/read.ts";
import { isRoutine } from "./routine.ts";

export type { ShellContext };

/** How another capability judges the programs that a command would run, without reading it again. */
export type InvocationCheck = (
  invocation: Invocation,
  disk: Disk,
  all: Invocation[],
) => Objection[] | Promise<Objection[]>;

/** What the shell rules hold against a command line, at their default decisions: at most one objection for each. */
export async function judgeCommand(
  command: string,
  context: ShellContext,
  checks: InvocationCheck[] = [],
): Promise<Objection[]> {
  const { config, project } = context;
  const line = await readCommand(command, context);
  const disk = new Disk(project);
  const isPlain =
    !line.gap && !line.syntaxError && config.shell.rules.length === 0 && line.invocations.every(isRoutine);
  const objections: Objection[] = isPlain
    ? []
    : (await import("./rules/apply.ts")).applyRules(command, line, config, disk);
  for (const invocation of line.invocations) {
    for (const check of checks) {
      const found = check(invocation, disk, line.invocations);
      objections.push(...(Array.isArray(found) ? found : await found));
    }
  }
  return objections;
}
