import { readText } from "../../core/files.ts";
import { withoutBlock } from "../../setup/formats/block.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import type { Problem } from "../installer.ts";
import { instructionFiles } from "./files.ts";

export function diagnose(scope: Scope): Problem[] {
  const variables = ["OPENCODE_PURE", ...(scope.project ? ["OPENCODE_DISABLE_PROJECT_CONFIG"] : [])];
  const switchedOff = variables
    .filter((name) => /^(?:1|true)$/i.test(process.env[name] ?? ""))
    .map(
      (name): Problem => ({
        severity: "error",
        message: `${name} is set, so OpenCode does not load vibelock's plugin.`,
        fix: "Unset it.",
      }),
    );
  return [...switchedOff, ...hiddenInstructions(scope)];
}

/** The `AGENTS.md` that setup makes for Codex takes the place of the user's `CLAUDE.md` in OpenCode. */
function hiddenInstructions(scope: Scope): Problem[] {
  const [usual, claudes] = instructionFiles(scope);
  const usersText = (file: string): string => withoutBlock(file, readText(file) ?? "").trim();
  if (!readText(usual) || usersText(usual) !== "" || usersText(claudes) === "") return [];
  return [
    {
      severity: "warning",
      message: `${shown(scope, usual)} hides your ${shown(scope, claudes)} from OpenCode.`,
      fix: `Copy what OpenCode should know into ${shown(scope, usual)}, or say there that it should read the other file.`,
    },
  ];
}
