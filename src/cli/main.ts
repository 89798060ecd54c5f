#!/usr/bin/env node
import { CommanderError } from "commander";
import { hasCode, messageOf, UserError } from "../core/errors.ts";
import { loadProgram } from "./program.ts";

const COULD_NOT_RUN = 2;

async function run(): Promise<void> {
  const program = await loadProgram(process.argv[2]);
  await program.parseAsync();
}

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});

run().catch((error: unknown) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  if (error instanceof CommanderError) return;
  const isExpected = error instanceof UserError || (error instanceof Error && "syscall" in error);
  const detail = !isExpected && error instanceof Error ? `internal error: ${error.stack}` : messageOf(error);
  process.stderr.write(`vibelock: ${detail}\n`);
});
