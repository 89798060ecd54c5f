import { claudeCode } from "./claude-code.ts";
import { cline } from "./cline.ts";
import { codex } from "./codex.ts";
import { copilot } from "./copilot.ts";
import { gemini } from "./gemini.ts";
import { opencode } from "./opencode.ts";

/** By the host names that `vibelock setup --agent` takes. */
export const DRIVERS = { "claude-code": claudeCode, codex, cline, gemini, opencode, copilot };

export type Host = keyof typeof DRIVERS;
