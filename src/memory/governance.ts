import type { Config } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";

const INSTRUCTION_FILE =
  /(?:^|\/)(?:(?:CLAUDE|AGENTS?|GEMINI)(?:\.local|\.override)?\.md|\.(?:cursor|windsurf|cline|roo)rules|copilot-instructions\.md|\.vibelock\/memory\.md)$/;
const INSTRUCTION_FOLDER =
  /(?:^|\/)(?:\.(?:claude|codex|cursor|windsurf|devin|cline|roo|agents|github|gemini|opencode)\/(?:rules|skills|instructions|memories|projects\/[^/]+\/memory)|\.clinerules(?!\/hooks)|Cline\/Rules|windsurf\/memories)\//;

/** An agent that writes its own instructions steers every later conversation, unseen and for one host only. */
export function memoryWrite({ memory }: Config, file: string): Objection[] {
  if (memory === "off" || !(INSTRUCTION_FILE.test(file) || INSTRUCTION_FOLDER.test(file))) return [];
  return [
    {
      rule: "MEM-01",
      decision: memory === "block" ? "deny" : "warn",
      file,
      message: "This file instructs later conversations.",
      fix: 'To keep a fact, run `~/.vibelock/bin/vibelock remember "<fact>"`: every agent then loads it. Other changes here are for the user to ask for.',
    },
  ];
}
