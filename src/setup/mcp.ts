import { spawnSync } from "node:child_process";
import type { Installation } from "../config/installation.ts";
import { readText } from "../core/files.ts";
import { readingInput } from "../core/input.ts";
import { asArray, asObject, tryParseJson } from "../core/json.ts";
import { oneLine } from "../core/text.ts";
import { settingsFiles } from "../hosts/claude-code/files.ts";
import type { Problem, Site } from "../hosts/installer.ts";
import { MCP_HOSTS } from "../hosts/mcp.ts";
import { readHostConfig } from "../hosts/strict-json.ts";
import type { ServerEntry } from "./artifact.ts";
import { serverIn } from "./formats/server-entry.ts";
import { SERVER_LAUNCH, SERVER_NAME, startsServer } from "./mcp-command.ts";
import { type Scope, shown } from "./scope.ts";

const START_LIMIT_MS = 20_000;

/** How a host stands with the server. This is also its shape in `setup --json` and `doctor --json`. */
export interface McpState {
  /** The file in which the server is registered and switched on. */
  mcp?: string;
  problems: Problem[];
}

const warning = (message: string, fix: string): Problem => ({ severity: "warning", message, fix });

export function mcpPlaces(scope: Scope): string[] {
  return Object.values(MCP_HOSTS).flatMap((host) => host.files(scope));
}

function entryFor(name: string, { scope, installation }: Site): ServerEntry | undefined {
  const host = MCP_HOSTS[name];
  const [path] = host?.files(scope) ?? [];
  if (!host || path === undefined) return undefined;
  return { kind: "server", path, under: host.under, entry: host.entry(SERVER_LAUNCH[installation.launch]) };
}

export function planMcp(site: Site): ServerEntry[] {
  const { mcp, agents } = site.installation;
  return mcp ? agents.flatMap((name) => entryFor(name, site) ?? []) : [];
}

/** These are warnings, since a host is guarded as well without the server. */
export function mcpStateOf(name: string, site: Site): McpState {
  const { scope, installation } = site;
  if (!installation.mcp || !MCP_HOSTS[name]) return { problems: [] };
  const planned = entryFor(name, site);
  const failing = (message: string, fix: string): McpState => ({ problems: [warning(message, fix)] });
  if (!planned) {
    const flags = `${scope.project ? "--global " : ""}--mcp --agent ${name}`;
    const where = scope.project ? "only for all projects" : "in each project";
    return failing(`Its MCP servers are registered ${where}.`, `For the tools, run vibelock setup ${flags}.`);
  }
  const file = shown(scope, planned.path);
  const entry = serverIn(readText(planned.path) ?? "", planned);
  if (!entry) return failing(`The MCP server is missing from ${file}.`, "Run vibelock setup.");
  if (!startsServer(JSON.stringify(entry))) {
    const message = `${file} has an MCP server of your own named ${SERVER_NAME}, which was left alone.`;
    return failing(message, "To get setup's, remove it and run vibelock setup again.");
  }
  if (entry.disabled === true || entry.enabled === false || (name === "claude-code" && wasDeclined(scope)))
    return failing("The MCP server is switched off.", "Enable it in the agent, or run vibelock setup --no-mcp.");
  return { mcp: file, problems: [] };
}

function wasDeclined(scope: Scope): boolean {
  const declined = (file: string): unknown[] => asArray(readHostConfig(file).value.disabledMcpjsonServers);
  return scope.project !== undefined && settingsFiles(scope).some((file) => declined(file).includes(SERVER_NAME));
}

/** Starts the server as a host would. The command is setup's own, never one read from a project's file. */
export function probeMcp({ root }: Scope, { mcp, launch }: Installation): Problem[] {
  if (!mcp) return [];
  const params = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "doctor", version: "1" } };
  const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params })}\n`;
  const { command, args } = SERVER_LAUNCH[launch];
  const run = spawnSync(...readingInput(command, args, input), {
    cwd: root,
    input,
    encoding: "utf8",
    timeout: START_LIMIT_MS,
  });
  const { result } = asObject(tryParseJson(run.stdout ?? undefined));
  if (asObject(asObject(result).serverInfo).name === SERVER_NAME) return [];
  const cause = oneLine(run.error?.message ?? run.stderr) || "it gave no answer";
  return [warning(`The MCP server does not start: ${cause}`, "Run vibelock setup.")];
}
