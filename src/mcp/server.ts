import { fileURLToPath } from "node:url";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import type { ToolAnnotations } from "@modelcontextprotocol/sdk/types.js";
import { z } from "zod";
import manifest from "../../package.json" with { type: "json" };
import { projectAt } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { servedProject } from "./places.ts";
import { failureOf, resultOf } from "./result.ts";
import type { Tool } from "./tool.ts";
import { checkFiles, checkText, runGate } from "./tools/check.ts";
import { openContract, showContract } from "./tools/contract.ts";
import { findDefinition } from "./tools/definitions.ts";
import { explain } from "./tools/explain.ts";
import { listLocks, proposeLockChange } from "./tools/locks.ts";
import { recall, remember } from "./tools/memory.ts";
import { installHooks, status } from "./tools/setup.ts";

const TOOLS: Tool[] = [
  checkFiles,
  checkText,
  runGate,
  findDefinition,
  listLocks,
  proposeLockChange,
  explain,
  openContract,
  showContract,
  remember,
  recall,
  status,
  installHooks,
];

const INSTRUCTIONS =
  "vibelock guards this project. Look for an existing definition before you write a new one, list a file's locks before you change it, and run the gate before you finish. Paths start at the project's root. Locked code belongs to a person: propose a change to it, and do not work round it.";

const ANNOTATIONS: Record<Tool["effect"], ToolAnnotations> = {
  reads: { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false },
  adds: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: false },
  runs: { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: true },
};

const ROOTS_TIMEOUT_MS = 5000;

/** `root` is the project, if the user named one. Nothing about it is kept from one call to the next. */
export function createServer(root: string | undefined): McpServer {
  const server = new McpServer({ name: "vibelock", version: manifest.version }, { instructions: INSTRUCTIONS });
  for (const tool of TOOLS) {
    const { name, title, description, input, effect } = tool;
    // A mistyped argument would otherwise be dropped, and the call answer another question.
    const inputSchema = z.strictObject(input);
    server.registerTool(name, { title, description, inputSchema, annotations: ANNOTATIONS[effect] }, async (given) => {
      try {
        const project = root ? projectAt(root) : await servedProject(process.cwd(), () => rootsOf(server));
        return resultOf(await tool.run(given, project));
      } catch (error) {
        return failureOf(error);
      }
    });
  }
  return server;
}

async function rootsOf({ server }: McpServer): Promise<string[]> {
  if (!server.getClientCapabilities()?.roots) return [];
  const { roots } = await server.listRoots(undefined, { timeout: ROOTS_TIMEOUT_MS });
  return roots.flatMap(({ uri }) => attempt(() => fileURLToPath(uri)) ?? []);
}

/** Serves until the client closes standard input. */
export function serve(root: string | undefined): Promise<void> {
  return createServer(root).connect(new StdioServerTransport());
}
