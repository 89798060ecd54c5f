// Runs vibelock with one real client on its PATH and a scripted model behind it, in this process's network namespace.
// Reads a `Job` on stdin and prints a `Result`.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { json } from "node:stream/consumers";
import { quoteWords } from "../../../src/shell/quote.ts";
import { DRIVERS } from "../drivers/index.ts";
import { type Request, startModel, type ToolCall } from "../models/model.ts";

export type Job = { host: "claude-code" | "codex"; calls: ToolCall[]; args: string[] };
export type Result = { requests: Request[]; stdout: string; stderr: string; status: number | null };

const { host, calls, args } = (await json(process.stdin)) as Job;
const model = await startModel(DRIVERS[host].format, calls, () => undefined);
const launch = DRIVERS[host].launch(model.url, os.homedir(), [], "");

// Of the driver's arguments, only those that point Codex at the model are kept.
const settings = launch.args.flatMap((arg, at) => (arg === "-c" ? launch.args.slice(at, at + 2) : []));
const words = [launch.command, ...(host === "codex" ? [...launch.args.slice(0, 1), ...settings] : [])];
const bin = fs.mkdtempSync(path.join(os.homedir(), "bin-"));
const script = `#!/bin/sh\nPATH=${quoteWords([process.env.PATH ?? ""])} exec ${quoteWords(words)} "$@"\n`;
fs.writeFileSync(path.join(bin, host === "codex" ? "codex" : "claude"), script, { mode: 0o755 });

const env = { ...process.env, ...launch.env, PATH: `${bin}:/usr/bin:/bin` };
const cli = path.join(import.meta.dirname, "../../../dist/cli.cjs");
const child = execFile(process.execPath, [cli, ...args, "--agent", host], { env }, (_, stdout, stderr) => {
  const result: Result = { requests: model.requests, stdout, stderr, status: child.exitCode };
  process.stdout.write(JSON.stringify(result), () => process.exit());
});
