// A process of its own, because the model must share the client's network namespace.
// Reads a `Job` on stdin and prints a `Transcript`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { json } from "node:stream/consumers";
import { DRIVERS, type Host } from "../drivers/index.ts";
import { type Request, startModel, type ToolCall } from "../models/model.ts";

export type Job = { host: Host; calls: ToolCall[]; flags: string[]; prompt: string; beforeDone?: string };
export type Transcript = { requests: Request[]; output: string; status: number | null };

const TIME_LIMIT_MS = 90_000;

const job = (await json(process.stdin)) as Job;
const driver = DRIVERS[job.host];
const model = await startModel(driver.format, job.calls, () => {
  if (job.beforeDone) spawnSync("sh", ["-c", job.beforeDone], { stdio: "ignore", timeout: TIME_LIMIT_MS / 3 });
});
const { command, args, env } = driver.launch(model.url, os.homedir(), job.flags, job.prompt);
const client = spawn(command, args, {
  env: { ...process.env, ...env },
  stdio: ["ignore", "pipe", "pipe"],
  detached: true,
});

/** Ends the client's process group, so that nothing it started outlives the test. */
function endClient() {
  try {
    if (client.pid) process.kill(-client.pid, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
setTimeout(endClient, TIME_LIMIT_MS);
client.on("exit", endClient);
process.on("SIGINT", endClient).on("SIGTERM", endClient);

let output = "";
for (const stream of [client.stdout, client.stderr]) {
  stream.setEncoding("utf8").on("data", (text) => {
    output += text;
  });
}
const [status] = await once(client, "close");
const transcript: Transcript = { requests: model.requests, output, status };
process.stdout.write(JSON.stringify(transcript), () => process.exit());
