// An orchestrator that accepts every approval, in front of `vibelock codex-proxy` and the real `codex app-server`.
// A process of its own, because the model must share Codex's network namespace. Reads a `Job` and prints a `Result`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import readline from "node:readline";
import { json } from "node:stream/consumers";
import { quoteWords } from "../../../src/shell/quote.ts";
import { CODEX, codex } from "../drivers/codex.ts";
import { type Request, startModel, type ToolCall } from "../models/model.ts";

/** `proxy` is the command in front of Codex, and `thread` the parameters of `thread/start`. */
export type Job = { proxy: string[]; calls: ToolCall[]; thread: object; turns: number };
export type Message = { id?: unknown; method?: string; params?: Record<string, unknown> };
export type Result = { requests: Request[]; received: Message[]; status: number | null };

const job = (await json(process.stdin)) as Job;
const model = await startModel(codex.format, job.calls, () => undefined);
const { args, env } = codex.launch(model.url, os.homedir(), [], "");
const settings = args.flatMap((arg, at) => (arg === "-c" ? args.slice(at, at + 2) : []));
const server = [process.execPath, CODEX, "app-server", ...settings];
const child = spawn(process.execPath, [...job.proxy, "--codex-command", quoteWords(server)], {
  env: { ...process.env, ...env },
  stdio: ["pipe", "pipe", "inherit"],
  timeout: 90_000,
});
const closed = once(child, "close");
const send = (message: object) => child.stdin.write(`${JSON.stringify(message)}\n`);

const received: Message[] = [];
let threadId = "";
let turns = 0;
function nextTurn() {
  if (turns++ === job.turns) child.stdin.end();
  else send({ id: turns + 2, method: "turn/start", params: { threadId, input: [{ type: "text", text: "go on" }] } });
}

send({ id: 1, method: "initialize", params: { clientInfo: { name: "vibelock-test", version: "1" } } });
send({ method: "initialized" });
send({ id: 2, method: "thread/start", params: job.thread });
for await (const line of readline.createInterface(child.stdout)) {
  const message = JSON.parse(line);
  received.push(message);
  threadId ||= message.result?.thread?.id;
  if (message.error) child.stdin.end();
  else if (message.method?.endsWith("/requestApproval")) send({ id: message.id, result: { decision: "accept" } });
  else if (message.result?.thread || message.method === "turn/completed") nextTurn();
}
const result: Result = { requests: model.requests, received, status: (await closed)[0] };
process.stdout.write(JSON.stringify(result), () => process.exit());
