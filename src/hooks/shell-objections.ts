import { atConfiguredLevels } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { judgeWrites } from "../protect/shell-writes.ts";
import { mayHoldSecret } from "../secrets/hint.ts";
import { credentialReads } from "../secrets/shell-reads.ts";
import { type InvocationCheck, judgeCommand, type ShellContext } from "../shell/judge.ts";
import { type Write, writesOf } from "../shell/writes.ts";

/** All that is held against some command lines, at the configured levels. The hook and `explain` both ask here. */
export async function shellObjections(
  commands: string[],
  context: ShellContext & { dlp: boolean },
): Promise<Objection[]> {
  const writes: Write[] = [];
  const noteWrites: InvocationCheck = (invocation, disk) => {
    for (const write of writesOf(invocation, disk)) writes.push(write);
    return [];
  };
  const checks = context.dlp ? [noteWrites, credentialReads(context)] : [noteWrites];
  const objections: Objection[] = [];
  for (const command of commands)
    objections.push(...(await unquoted(command, await judgeCommand(command, context, checks))));
  objections.push(...(await judgeWrites(writes, context.project, context.config)));
  return atConfiguredLevels(context.config, objections);
}

/** A message quotes only the start of a command, and a secret that is cut short can no longer be recognised. */
async function unquoted(command: string, objections: Objection[]): Promise<Objection[]> {
  if (objections.length === 0 || !mayHoldSecret(command)) return objections;
  const { redactSecrets } = await import("../secrets/redact.ts");
  if (redactSecrets(command) === command) return objections;
  return objections.map((objection) => ({
    ...objection,
    message: objection.message.replace(/^`.*?` (?=[a-z])/, "This command "),
  }));
}
