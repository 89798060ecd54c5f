import { claudeCode } from "./claude-code.ts";
import { cline } from "./cline.ts";
import { codex } from "./codex.ts";
import { gemini } from "./gemini.ts";

/** By the host names that `vibelock setup --agent` takes. */
export const DRIVERS = { "claude-code": claudeCode, codex, cline, gemini };

export type Host = keyof typeof DRIVERS;
