import path from "node:path";
import { statOf } from "../core/files.ts";
import type { JsonObject } from "../core/json.ts";
import type { Scope } from "../setup/scope.ts";
import { configFolder as codexFolder } from "./codex/files.ts";
import { settingsFile as geminiSettings } from "./gemini/files.ts";

// Kept apart from the installers, which hooks load to know vibelock's files.

export interface Launch {
  command: string;
  args: string[];
}

/** Where a host lists its MCP servers, and in what form. */
export interface McpHost {
  /** The first is written. Ours is also taken out of the others. None if the host has no such file in that scope. */
  files(scope: Scope): string[];
  /** The top-level key that holds the servers by name. */
  under: string;
  entry(launch: Launch): JsonObject;
}

const USUAL = { under: "mcpServers", entry: (launch: Launch) => ({ ...launch }) };

/** Claude Code and Copilot share this file, and so one entry. */
const sharedFile = ({ root }: Scope): string => path.join(root, ".mcp.json");

const configHome = ({ root }: Scope): string => process.env.XDG_CONFIG_HOME || path.join(root, ".config");

const existingFirst = (files: string[]): string[] => [...new Set([...files.filter(statOf), ...files])];

export const MCP_HOSTS: Record<string, McpHost> = {
  "claude-code": {
    ...USUAL,
    files: (scope) => [
      scope.project ? sharedFile(scope) : path.resolve(process.env.CLAUDE_CONFIG_DIR || scope.root, ".claude.json"),
    ],
  },
  codex: {
    files: (scope) => [path.join(codexFolder(scope), "config.toml")],
    under: "mcp_servers",
    // Codex gives a server only the variables that are named.
    entry: (launch) => ({ ...launch, env_vars: ["VIBELOCK_HOME"] }),
  },
  cursor: { ...USUAL, files: ({ root }) => [path.join(root, ".cursor", "mcp.json")] },
  windsurf: {
    ...USUAL,
    files({ project, root }) {
      const home = (process.platform === "win32" && process.env.APPDATA) || path.join(root, ".config");
      return [path.join(project ? path.join(root, ".devin") : path.join(home, "devin"), "mcp_config.json")];
    },
  },
  cline: {
    ...USUAL,
    files: ({ project, root }) => (project ? [] : [path.join(root, ".cline/data/settings/cline_mcp_settings.json")]),
  },
  gemini: { ...USUAL, files: (scope) => [geminiSettings(scope)] },
  opencode: {
    files(scope) {
      const folder = scope.project ? scope.root : path.resolve(configHome(scope), "opencode");
      return existingFirst(["opencode.json", "opencode.jsonc"].map((name) => path.join(folder, name)));
    },
    under: "mcp",
    entry: ({ command, args }) => ({ type: "local", command: [command, ...args] }),
  },
  copilot: {
    ...USUAL,
    files: (scope) => [
      scope.project
        ? sharedFile(scope)
        : path.resolve(process.env.COPILOT_HOME || path.join(scope.root, ".copilot"), "mcp-config.json"),
    ],
  },
  // Its user-level file lies in the editor's own storage.
  roo: { ...USUAL, files: ({ project, root }) => (project ? [path.join(root, ".roo", "mcp.json")] : []) },
};
