import { aider } from "./aider/install.ts";
import { claudeCode } from "./claude-code/install.ts";
import { cline } from "./cline/install.ts";
import { codex } from "./codex/install.ts";
import { copilot } from "./copilot/install.ts";
import { cursor } from "./cursor/install.ts";
import { gemini } from "./gemini/install.ts";
import type { Installer } from "./installer.ts";
import { opencode } from "./opencode/install.ts";
import { roo } from "./roo/install.ts";
import { windsurf } from "./windsurf/install.ts";

/** Kept apart from `protocols.ts`, so that no install code ends up in the hook's bundle. */
export const INSTALLERS: Installer[] = [
  claudeCode,
  codex,
  cursor,
  windsurf,
  cline,
  gemini,
  opencode,
  copilot,
  aider,
  roo,
];
