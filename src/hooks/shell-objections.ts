import { atConfiguredLevels } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { credentialReads } from "../secrets/shell-reads.ts";
import { judgeCommand, type ShellContext } from "../shell/judge.ts";

/** All that is held against some command lines, at the configured levels. The hook and `explain` both ask here. */
export async function shellObjections(
  commands: string[],
  context: ShellContext & { dlp: boolean },
): Promise<Objection[]> {
  const checks = context.dlp ? [credentialReads(context)] : [];
  const objections: Objection[] = [];
  for (const command of commands) objections.push(...(await judgeCommand(command, context, checks)));
  return atConfiguredLevels(context.config, objections);
}
