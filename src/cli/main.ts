#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { hasCode, messageOf, UserError } from "../core/errors.ts";
import { registerCheck } from "./check.ts";
import { registerDoctor } from "./doctor.ts";
import { registerExplain } from "./explain.ts";
import { registerGitHook } from "./git-hook.ts";
import { registerGuard } from "./guard.ts";
import { registerLocks } from "./locks.ts";
import { registerMemory } from "./memory.ts";
import { registerRules } from "./rules.ts";
import { registerSecrets } from "./secrets.ts";
import { registerSetup } from "./setup.ts";
import { registerStats } from "./stats.ts";

const COULD_NOT_RUN = 2;

const program = new Command("vibelock").description(manifest.description).version(manifest.version).exitOverride();
const COMMANDS = [
  registerSetup,
  registerCheck,
  registerStats,
  registerLocks,
  registerDoctor,
  registerExplain,
  registerSecrets,
  registerMemory,
  registerRules,
  registerGuard,
  registerGitHook,
];
for (const register of COMMANDS) register(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});

program.parseAsync().catch((error: unknown) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  if (error instanceof CommanderError) return;
  const isExpected = error instanceof UserError || (error instanceof Error && "syscall" in error);
  const detail = !isExpected && error instanceof Error ? `internal error: ${error.stack}` : messageOf(error);
  process.stderr.write(`vibelock: ${detail}\n`);
});
