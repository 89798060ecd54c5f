import { BASELINE_FILE, CONFIG_FILE, CONTRACT_FILE, SETUP_FILE } from "../config/project.ts";

export type Kind = "guard" | "rule" | "config" | "skill" | "lock";

const HOSTS = "claude|agents|codex|cursor|windsurf|devin|cline|clinerules|gemini|opencode|roo";

/** The first that fits decides. */
const PATTERNS: [Kind, RegExp][] = [
  ["guard", /^\.vibelock\/guards\//],
  ["skill", new RegExp(`^\\.(?:(?:${HOSTS})/(?:skills|commands|workflows|agents)|github/(?:skills|prompts|agents))/`)],
  ["config", new RegExp(`^\\.(?:${HOSTS})/(?:hooks/|(?:settings|hooks(?:\\.v1)?|config)\\.(?:json|toml)$)`)],
  ["config", /^\.github\/workflows\/vibelock\.ya?ml$/],
  ["rule", /(?:^|\/)(?:CLAUDE|AGENTS|GEMINI)\.md$/],
  ["rule", new RegExp(`^\\.(?:${HOSTS})/rules/|^\\.(?:cursor|windsurf|cline)rules(?:/|$)`)],
  ["rule", /^\.vibelock\/(?:memory\.md$|rules\/)|^\.github\/(?:copilot-instructions\.md$|instructions\/)/],
];

/** What a file of the project is to its agents, if anything. */
export function kindOf(file: string): Kind | undefined {
  if ([CONFIG_FILE, SETUP_FILE, BASELINE_FILE, CONTRACT_FILE].includes(file)) return "config";
  return PATTERNS.find(([, pattern]) => pattern.test(file))?.[0];
}

/** One line of the timeline. */
export interface Change {
  kind: Kind;
  action: "added" | "changed" | "removed" | "moved" | "unlocked";
  /** `null` for a trailer whose lock the commit does not touch. */
  file: string | null;
  /** The earlier name of a file that was moved. */
  from?: string;
  /** The settings that differ, or what became of a lock. */
  detail?: string;
  /** A lock's ID, line and reason, and the reason for unlocking it. */
  id?: string;
  line?: number;
  reason?: string;
  why?: string;
}
