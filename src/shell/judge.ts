import type { Objection } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import { Disk } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { readCommand, type ShellContext } from "./reader/read.ts";
import { SHELL_RULES, unreadCommand } from "./rules/catalogue.ts";
import type { ShellRule } from "./rules/rule.ts";
import { shown } from "./value.ts";

export type { ShellContext };

/** How another capability judges the programs that a command would run, without reading it again. */
export type InvocationCheck = (invocation: Invocation, disk: Disk) => Objection[];

const QUOTE_LIMIT = 100;

/** What the shell rules hold against a command line, at their default decisions: at most one objection for each. */
export async function judgeCommand(
  command: string,
  context: ShellContext,
  checks: InvocationCheck[] = [],
): Promise<Objection[]> {
  const { invocations, gap } = await readCommand(command, context);
  const disk = new Disk(context.project);
  const objections = new Map<ShellRule, Objection>();
  for (const invocation of invocations) {
    for (const rule of SHELL_RULES) {
      const harm = objections.has(rule) ? undefined : rule.check?.(invocation, disk);
      if (harm) objections.set(rule, objection(rule, `\`${oneLine(shown(invocation.source), QUOTE_LIMIT)}\` ${harm}`));
    }
  }
  if (gap) objections.set(unreadCommand, objection(unreadCommand, `The command ${gap}`));
  const others = invocations.flatMap((invocation) => checks.flatMap((check) => check(invocation, disk)));
  return [...objections.values(), ...others];
}

function objection({ id, decision, why, alternative }: ShellRule, harm: string): Objection {
  return { rule: id, decision, message: `${harm}. ${why}`, fix: alternative };
}
