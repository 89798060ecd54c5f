import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { hasCode, messageOf, UserError } from "../core/errors.ts";
import { checkInProcessOfItsOwn } from "./check.ts";
import { relay } from "./relay.ts";
import { splitWords } from "./words.ts";

export const STRATEGIES = ["vibelock", "noop"] as const;
export type Strategy = (typeof STRATEGIES)[number];

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long output is awaited after the exit. A process that Codex left behind may never close it. */
const DRAIN_MS = 500;

/** Runs Codex behind this process's standard streams. Returns its exit code, in a shell's terms. */
export async function runProxy(commandLine: string, strategy: Strategy): Promise<number> {
  const words = splitWords(commandLine, { escapes: process.platform !== "win32" });
  if (!words) throw new UserError("--codex-command ends inside a quote or after a backslash.");
  const [program, ...args] = words;
  if (!program) throw new UserError("--codex-command names no program.");

  const child = spawn(program, args, { stdio: strategy === "noop" ? "inherit" : ["pipe", "pipe", "inherit"] });
  const exited = exitCodeOf(child);
  await once(child, "spawn").catch((error: unknown) => {
    const cause = hasCode(error, "ENOENT") ? "it was not found" : messageOf(error);
    throw new UserError(`${program} could not be started: ${cause}. Name the server with --codex-command.`);
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, passOn);
  void exited.then(() => {
    for (const signal of SIGNALS) process.off(signal, passOn);
  });

  if (child.stdin && child.stdout) {
    // Codex may exit with input unread. Its exit code says the rest.
    child.stdin.on("error", () => undefined);
    const orchestrator = { input: process.stdin, output: process.stdout };
    await relay(
      { orchestrator, codex: { input: child.stdin, output: outputOf(child, child.stdout) } },
      checkInProcessOfItsOwn,
    );
    await exited;
    process.stdin.destroy();
  }
  return exited;
}

function exitCodeOf(child: ChildProcess): Promise<number> {
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)));
  });
}

async function* outputOf(child: ChildProcess, output: Readable): AsyncGenerator<Buffer> {
  let timer: NodeJS.Timeout | undefined;
  let isWaiting = true;
  const giveUpSoon = (): void => {
    // A timer can fire before output that is already waiting has been read.
    if (isWaiting) timer = setTimeout(() => setImmediate(() => isWaiting && output.destroy()), DRAIN_MS);
  };
  child.on("exit", giveUpSoon);
  try {
    for await (const chunk of output) {
      isWaiting = false;
      clearTimeout(timer);
      yield chunk;
      isWaiting = true;
      if (child.exitCode !== null || child.signalCode !== null) giveUpSoon();
    }
  } catch (error) {
    if (!hasCode(error, "ERR_STREAM_PREMATURE_CLOSE")) throw error;
  } finally {
    isWaiting = false;
    clearTimeout(timer);
  }
}
