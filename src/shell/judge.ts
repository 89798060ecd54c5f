import type { Objection } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import { Disk } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { readCommand, type ShellContext } from "./reader/read.ts";
import { SHELL_RULES, unparsedCommand, unreadCommand } from "./rules/catalogue.ts";
import { customRule } from "./rules/custom.ts";
import type { ShellRule } from "./rules/rule.ts";
import { shown } from "./value.ts";

export type { ShellContext };

/** How another capability judges the programs that a command would run, without reading it again. */
export type InvocationCheck = (invocation: Invocation, disk: Disk) => Objection[];

const QUOTE_LIMIT = 100;
const GUARDED =
  /(?<![\w.-])(?:git|rm|rimraf|find|dd|mkfs|shred|wipefs|vibelock|terraform|tofu|kubectl|psql|mysql|dropdb|curl|wget|publish|remove-item)(?![\w-])/i;

/** What the shell rules hold against a command line, at their default decisions: at most one objection for each. */
export async function judgeCommand(
  command: string,
  context: ShellContext,
  checks: InvocationCheck[] = [],
): Promise<Objection[]> {
  const { invocations, gap, syntaxError } = await readCommand(command, context);
  const disk = new Disk(context.project);
  const rules = [...SHELL_RULES, ...context.config.shell.rules.flatMap(customRule)];
  const objections = new Map<string, Objection>();
  const object = ({ id, decision, why, alternative }: ShellRule, harm: string): void => {
    objections.set(id, { rule: id, decision, message: `${harm}. ${why}`, fix: alternative });
  };
  // A refusal makes a question pointless, but only while the user has left it a refusal.
  const isRefusedBy = (id: string): boolean =>
    objections.get(id)?.decision === "deny" && (context.config.rules[id] ?? "error") === "error";

  for (const invocation of invocations) {
    for (const rule of rules) {
      if (objections.has(rule.id) || (rule.yieldsTo && isRefusedBy(rule.yieldsTo))) continue;
      const harm = rule.check?.(invocation, disk, invocations);
      if (harm) object(rule, `\`${oneLine(shown(invocation.source), QUOTE_LIMIT)}\` ${harm}`);
    }
  }
  if (gap) object(unreadCommand, `The command ${gap}`);
  if (syntaxError && ![...objections.keys()].some(isRefusedBy)) {
    const program = GUARDED.exec(command)?.[0];
    if (program)
      object(unparsedCommand, `The command names \`${program}\` and does not parse: ${oneLine(syntaxError, 80)}`);
  }
  const others = invocations.flatMap((invocation) => checks.flatMap((check) => check(invocation, disk)));
  return [...objections.values(), ...others];
}
