import path from "node:path";
import { atConfiguredLevels } from "../config/config.ts";
import { CONTRACT_FILE } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { judgeWrites } from "../protect/shell-writes.ts";
import { leakedBy } from "../secrets/env-commands.ts";
import { mayHoldSecret } from "../secrets/hint.ts";
import { credentialReads } from "../secrets/shell-reads.ts";
import { type InvocationCheck, judgeCommand, type ShellContext } from "../shell/judge.ts";
import { vibelockCommand } from "../shell/vibelock/commands.ts";
import { type Write, writesOf } from "../shell/writes.ts";

/** The words by which vibelock is told to run other commands, which no hook would see. */
const TAKES_COMMANDS = ["plan", "verify", "--run"];

/** All that is held against some command lines, at the configured levels. The hook and `explain` both ask here. */
export async function shellObjections(
  commands: string[],
  context: ShellContext & { dlp: boolean; notify?(notice: string): void },
): Promise<Objection[]> {
  const byInvocation: Write[][] = [];
  const ofFiles: Write[] = [];
  const noteWrites: InvocationCheck = (invocation, disk) => {
    const writes = writesOf(invocation, disk);
    byInvocation.push(writes);
    // A folder as such is no part of a change.
    if (invocation.program !== "mkdir") ofFiles.push(...writes);
    return [];
  };
  const lines = new Set(commands);
  const ownCalls: InvocationCheck = async (invocation) => {
    if (!invocation.args.some((arg) => TAKES_COMMANDS.includes(arg)) || !vibelockCommand(invocation)) return [];
    const { linesStartedBy } = await import("../gate/evidence/started.ts");
    for (const line of linesStartedBy(invocation, context.project)) lines.add(line);
    return (await import("../contract/shell.ts")).wideningCall(invocation, context.project);
  };
  const checks = [noteWrites, ownCalls, ...(context.dlp ? [credentialReads(context)] : [])];
  const objections: Objection[] = [];
  for (const command of lines) {
    const found = await judgeCommand(command, context, checks);
    objections.push(...(mayHoldSecret(command) ? await withSecrets(command, found, context) : found));
  }
  const writes = byInvocation.flat();
  objections.push(...(await judgeWrites(writes, context.project, context.config)));
  if (writes.length > 0 && context.config.requireTests.length > 0) {
    const { missingTestsForWrites } = await import("../turn/require-tests.ts");
    objections.push(...missingTestsForWrites(context.project, context.config, byInvocation));
  }
  if (ofFiles.length > 0 && statOf(path.join(context.project.root, CONTRACT_FILE))) {
    const { writesOutOfScope } = await import("../contract/shell.ts");
    objections.push(...(await writesOutOfScope(ofFiles, context)));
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
