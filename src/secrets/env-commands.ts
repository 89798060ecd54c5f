import { Disk } from "../shell/disk.ts";
import type { Invocation } from "../shell/invocation.ts";
import { readCommand, type ShellContext } from "../shell/reader/read.ts";
import { writesOf } from "../shell/writes.ts";
import { isIgnoredEnvFile } from "./ignored-env.ts";
import type { Secret } from "./secret.ts";

/** They pass text on, and do nothing else with it. */
const WRITERS = ["echo", "printf", "cat", "tee", "sed"];
/** What these run is judged in its own right. */
const WRAPPERS = ["sh", "bash", "zsh", "sudo", "command"];
/** Enough to know a secret by, and within the first line of a private key. */
const TELLING_LENGTH = 40;

/** Those of a command's secrets that it does more with than write to a git-ignored env file. */
export async function leakedBy(command: string, secrets: Secret[], context: ShellContext): Promise<Secret[]> {
  const { invocations, gap } = await readCommand(command, context);
  if (gap) return secrets;
  const disk = new Disk(context.project);
  const verdicts = new Map<string, boolean>();
  const isSafe = (file: string): boolean => {
    if (!verdicts.has(file)) verdicts.set(file, isIgnoredEnvFile(file));
    return verdicts.get(file) === true;
  };
  const onlyStores = (invocation: Invocation): boolean => {
    if (!WRITERS.includes(invocation.program)) return false;
    const writes = writesOf(invocation, disk);
    if (writes.length === 0) return invocations.some(({ stdin }) => stdin.from.includes(invocation));
    return writes.every(({ target }) => target.rest.length === 0 && isSafe(target.path));
  };
  return secrets.filter(({ value }) => {
    const handlers = invocations.filter((invocation) => handles(invocation, value.slice(0, TELLING_LENGTH)));
    return handlers.length === 0 || !handlers.every(onlyStores);
  });
}

function handles(invocation: Invocation, value: string): boolean {
  const { program, args, env, stdin } = invocation;
  if (WRAPPERS.includes(program)) return false;
  // What a filter makes of its input is unknown, so whatever reads from one handles its secret too.
  const texts = [...args, ...env.values(), stdin.text];
  return texts.some((text) => text.includes(value)) || stdin.from.some((source) => handles(source, value));
}
