import { atConfiguredLevels } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { judgeWrites } from "../protect/shell-writes.ts";
import { leakedBy } from "../secrets/env-commands.ts";
import { mayHoldSecret } from "../secrets/hint.ts";
import { credentialReads } from "../secrets/shell-reads.ts";
import { type InvocationCheck, judgeCommand, type ShellContext } from "../shell/judge.ts";
import { type Write, writesOf } from "../shell/writes.ts";

/** All that is held against some command lines, at the configured levels. The hook and `explain` both ask here. */
export async function shellObjections(
  commands: string[],
  context: ShellContext & { dlp: boolean },
): Promise<Objection[]> {
  const byInvocation: Write[][] = [];
  const noteWrites: InvocationCheck = (invocation, disk) => {
    byInvocation.push(writesOf(invocation, disk));
    return [];
  };
  const checks = context.dlp ? [noteWrites, credentialReads(context)] : [noteWrites];
  const objections: Objection[] = [];
  for (const command of commands) {
    const found = await judgeCommand(command, context, checks);
    objections.push(...(mayHoldSecret(command) ? await withSecrets(command, found, context) : found));
  }
  const writes = byInvocation.flat();
  objections.push(...(await judgeWrites(writes, context.project, context.config)));
  if (writes.length > 0 && context.config.requireTests.length > 0) {
    const { missingTestsForWrites } = await import("../turn/require-tests.ts");
    objections.push(...missingTestsForWrites(context.project, context.config, byInvocation));
  }
  return atConfiguredLevels(context.config, objections);
}

async function withSecrets(
  command: string,
  objections: Objection[],
  context: ShellContext & { dlp: boolean },
): Promise<Objection[]> {
  const { redactSecrets, secretsInCommand } = await import("./secret-objections.ts");
  if (redactSecrets(command) === command) return objections;
  const leaks = context.dlp
    ? await secretsInCommand(command, context.config, (secrets) => leakedBy(command, secrets, context))
    : [];
  // A message quotes only the start of a command, and a secret that is cut short can no longer be recognised.
  const unquoted = objections.map((one) => ({
    ...one,
    message: one.message.replace(/^`.*?` (?=[a-z])/, "This command "),
  }));
  return [...unquoted, ...leaks];
}
