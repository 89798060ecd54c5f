// A process of its own, because the model must share the clients' network namespace.
// Reads a `Job` on stdin, runs `vibelock optimize run` once, and prints an `Outcome`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import path from "node:path";
import { json, text } from "node:stream/consumers";
import { stringify } from "smol-toml";
import { CHECKOUT } from "../../support/cli.ts";
import { DRIVERS } from "../drivers/index.ts";
import type { ToolCall } from "../models/model.ts";

export type Job = {
  host: "claude-code" | "codex";
  /** By words of the task. With `kills`, the run is killed once the calls are made. */
  scripts: Record<string, { calls: ToolCall[]; kills?: boolean }>;
  /** The rest of Codex's config.toml. */
  codexConfig: object;
};
export type Outcome = { status: number | null; stdout: string; stderr: string; asked: string[] };

const job = (await json(process.stdin)) as Job;
const { format, launch } = DRIVERS[job.host];
const asked: string[] = [];

const server = http.createServer(async (request, response) => {
  if (request.method !== "POST" || request.url?.split("?")[0] !== format.path)
    return void response.writeHead(404).end();
  const body = await text(request);
  const task = Object.keys(job.scripts).find((words) => body.includes(`Task: ${words}`)) ?? "";
  const { calls = [], kills = false } = job.scripts[task] ?? {};
  const turn = asked.filter((one) => one === task).length;
  asked.push(task);
  if (kills && turn === calls.length) return void run.kill("SIGKILL");
  response
    .writeHead(200, { "content-type": "text/event-stream" })
    .end(format.reply(`call_${asked.length}`, calls[turn]));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const { env } = launch(url, os.homedir(), [], "");
if (job.host === "codex") {
  const mock = { name: "mock", base_url: `${url}/v1`, wire_api: "responses", env_key: "MOCK_API_KEY" };
  const settings = { model_provider: "mock", model_providers: { mock }, analytics: { enabled: false } };
  fs.writeFileSync(path.join(os.homedir(), ".codex/config.toml"), stringify({ ...settings, ...job.codexConfig }));
}
const args = ["optimize", "run", "--json", "--agent", job.host, "--worker-timeout", "60s"];
const run = spawn(process.execPath, [path.join(CHECKOUT, "dist/cli.cjs"), ...args], {
  env: { ...process.env, ...env },
  stdio: ["ignore", "pipe", "pipe"],
});
const [stdout, stderr, [status]] = await Promise.all([text(run.stdout), text(run.stderr), once(run, "close")]);
const outcome: Outcome = { status, stdout, stderr, asked: [...new Set(asked)] };
process.stdout.write(JSON.stringify(outcome), () => process.exit());
