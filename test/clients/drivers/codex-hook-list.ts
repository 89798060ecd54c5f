import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import type { Scratch } from "../../support/scratch.ts";
import { offline } from "../harness/offline.ts";
import { CODEX } from "./codex.ts";

export type CodexHook = { key: string; currentHash: string; enabled: boolean; trustStatus: string };

/** The hooks that the real Codex finds in a project, and whether it trusts them. */
export async function listCodexHooks(box: Scratch): Promise<CodexHook[]> {
  const server = spawn(...offline(process.execPath, [CODEX, "app-server"]), {
    cwd: box.root,
    env: box.env,
    stdio: ["pipe", "pipe", "ignore"],
    timeout: 30_000,
  });
  const exited = once(server, "exit");
  const requests = [
    { id: "hello", method: "initialize", params: { clientInfo: { name: "vibelock-test", version: "1" } } },
    { method: "initialized" },
    { id: "hooks", method: "hooks/list", params: { cwds: [box.root] } },
  ];
  for (const request of requests) server.stdin.write(`${JSON.stringify(request)}\n`);
  try {
    for await (const line of readline.createInterface(server.stdout)) {
      const { id, result, error } = JSON.parse(line);
      if (error) throw new Error(`codex app-server: ${error.message}`);
      if (id === "hooks") return result.data[0].hooks;
    }
    throw new Error("codex app-server ended without listing its hooks");
  } finally {
    server.stdin.end();
    await exited;
  }
}
