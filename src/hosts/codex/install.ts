import path from "node:path";
import type { Block } from "../../setup/artifact.ts";
import { nodeCommand, shCommand } from "../../setup/hook-command.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import {
  anyExists,
  bashProbe,
  hookGroup,
  type Installer,
  onDemand,
  type Site,
  sourceFor,
  TIMEOUT,
} from "../installer.ts";
import { diagnose, switches } from "./diagnose.ts";
import { configFolder, hooksFile, INSTRUCTIONS_CAP_BYTES, instructionFiles } from "./files.ts";

/** Codex loads no rule files, so these are only read when the index points the model to them. */
const rulesFolder = (scope: Scope): string => path.join(configFolder(scope), "vibelock");

export const codex: Installer = {
  name: "codex",
  title: "Codex",
  coverage: { ...FULL_COVERAGE, verified: "CLI 0.177.3", caveat: "Hooks run only once you trust them." },
  detect: (scope) => anyExists(configFolder(scope), "."),
  places: (scope) => [hooksFile(scope), ...Object.values(instructionFiles(scope)), rulesFolder(scope)],
  plan(site) {
    const { scope } = site;
    const command = { source: sourceFor(scope, "codex"), noticeKey: "systemMessage" } as const;
    const handler = { command: shCommand(command), commandWindows: nodeCommand(command) };
    // Any change to an entry ends the user's trust in it. So they cover every tool, and never vary with the profile.
    const entries = {
      SessionStart: hookGroup(handler, TIMEOUT.before),
      UserPromptSubmit: hookGroup(handler, TIMEOUT.before),
      PreToolUse: hookGroup(handler, TIMEOUT.before),
      PostToolUse: hookGroup(handler, TIMEOUT.after),
      Stop: hookGroup(handler, TIMEOUT.after),
    };
    return [{ kind: "hooks", path: hooksFile(scope), under: "hooks", entries }];
  },
  instructions: (site) => [...indexBlocks(site), ...onDemand(rulesFolder(site.scope), site.rules.topics)],
  probes: (scope) => [bashProbe(scope, hooksFile(scope))],
  diagnose,
  switches,
};

function indexBlocks({ scope, pristine, rules }: Site): Block[] {
  const { usual, override } = instructionFiles(scope);
  const text = rules.index(`${shown(scope, rulesFolder(scope))}/`);
  const files = pristine.text(override)?.trim() ? [usual, override] : [usual];
  return files.map((file) => ({ kind: "block", path: file, text, withinBytes: INSTRUCTIONS_CAP_BYTES }));
}
