import type { Config } from "../../config/config.ts";
import type { Objection } from "../../core/finding.ts";
import { oneLine } from "../../core/text.ts";
import type { Disk } from "../disk.ts";
import type { CommandLine } from "../reader/read.ts";
import { shown } from "../value.ts";
import { SHELL_RULES, unparsedCommand, unreadCommand } from "./catalogue.ts";
import { customRule } from "./custom.ts";
import type { ShellRule } from "./rule.ts";

const QUOTE_LIMIT = 100;
const GUARDED =
  /(?<![\w.-])(?:git|rm|rimraf|find|dd|mkfs|shred|wipefs|vibelock|terraform|tofu|kubectl|psql|mysql|dropdb|curl|wget|publish|remove-item)(?![\w-])/i;

/** At most one objection for each rule, built in or the user's. */
export function applyRules(command: string, line: CommandLine, config: Config, disk: Disk): Objection[] {
  const { invocations, gap, syntaxError } = line;
  const rules = [...SHELL_RULES, ...config.shell.rules.flatMap(customRule)];
  const objections = new Map<string, Objection>();
  const object = ({ id, decision, why, alternative }: ShellRule, harm: string, unquoted = harm): void => {
    objections.set(id, {
      rule: id,
      decision,
      message: `${harm}. ${why}`,
      logged: `${unquoted}. ${why}`,
      fix: alternative,
    });
  };
  // A refusal makes a question pointless, but only while the user has left it a refusal.
  const isRefusedBy = (id: string): boolean =>
    objections.get(id)?.decision === "deny" && (config.rules[id] ?? "error") === "error";

  for (const invocation of invocations) {
    for (const rule of rules) {
      if (objections.has(rule.id) || (rule.yieldsTo && isRefusedBy(rule.yieldsTo))) continue;
      const harm = rule.check?.(invocation, disk, invocations);
      if (harm) object(rule, `\`${oneLine(shown(invocation.source), QUOTE_LIMIT)}\` ${harm}`, `This command ${harm}`);
    }
  }
  if (gap) object(unreadCommand, `The command ${gap}`);
  if (syntaxError && ![...objections.keys()].some(isRefusedBy)) {
    const program = GUARDED.exec(command)?.[0];
    const harm = `The command names \`${program}\` and does not parse`;
    if (program) object(unparsedCommand, `${harm}: ${oneLine(syntaxError, 80)}`, harm);
  }
  return [...objections.values()];
}
