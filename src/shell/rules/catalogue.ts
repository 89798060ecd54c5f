import { skippedChecks } from "./bypasses.ts";
import { recursiveDeletion } from "./deletion.ts";
import { deviceWrite } from "./devices.ts";
import { deletedRemoteBranch, discardedFiles, discardedTree, droppedStash } from "./discards.ts";
import { forcedClean, forcePush, hardReset } from "./git.ts";
import { downloadedCode, irreversibleAction } from "./outside-world.ts";
import { ownFiles } from "./own-files.ts";
import { projectDeletion, unknownDeletion } from "./project-deletion.ts";
import type { ShellRule } from "./rule.ts";
import { unlocking } from "./unlocking.ts";

/** This and the next are raised by the reader itself, so that a command it gave up on never passes in silence. */
export const unreadCommand: ShellRule = {
  id: "SH-01",
  title: "Keep commands small enough to check",
  decision: "deny",
  why: "The guard could not check all of it.",
  alternative: "Split it into simpler commands, and write long content with the file tools.",
};

export const unparsedCommand: ShellRule = {
  id: "SH-02",
  title: "Write commands that parse",
  decision: "ask",
  why: "The guard cannot tell what it would do.",
  alternative: "Fix the syntax, or split it into simpler commands.",
};

export const SHELL_RULES: readonly ShellRule[] = [
  forcePush,
  hardReset,
  forcedClean,
  discardedTree,
  discardedFiles,
  droppedStash,
  deletedRemoteBranch,
  recursiveDeletion,
  projectDeletion,
  unknownDeletion,
  deviceWrite,
  skippedChecks,
  irreversibleAction,
  unlocking,
  ownFiles,
  unreadCommand,
  unparsedCommand,
  downloadedCode,
];
