import { recursiveDeletion } from "./deletion.ts";
import { forcedClean, forcePush, hardReset, skippedChecks } from "./git.ts";
import { ownFiles } from "./own-files.ts";
import type { ShellRule } from "./rule.ts";
import { unlocking } from "./unlocking.ts";

/** Raised by the reader itself, so that a command it gave up on never passes in silence. */
export const unreadCommand: ShellRule = {
  id: "SH-01",
  title: "Keep commands small enough to check",
  decision: "warn",
  why: "The guard could not check all of it.",
  alternative: "Split it into simpler commands, and write long content with the file tools.",
};

export const SHELL_RULES: readonly ShellRule[] = [
  forcePush,
  hardReset,
  forcedClean,
  recursiveDeletion,
  skippedChecks,
  unlocking,
  ownFiles,
  unreadCommand,
];
