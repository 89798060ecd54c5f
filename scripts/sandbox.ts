import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { packagePath } from "../src/core/paths.ts";

type Run = SpawnSyncReturns<string>;

/** A git project and a HOME in a temporary folder, so that the demo and the benchmarks touch nothing of yours. */
export class Sandbox {
  readonly base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-")));
  readonly root = path.join(this.base, "shop");
  readonly env = { PATH: process.env.PATH, HOME: path.join(this.base, "home") };
  #calls = 0;

  constructor(files: Record<string, string>) {
    fs.mkdirSync(this.env.HOME);
    for (const [file, text] of Object.entries(files)) this.write(file, text);
    const identity = "-c gc.auto=0 -c user.name=Sample -c user.email=sample@example.com";
    const { status, stderr } = this.shell(`git init -q && git add -A && git ${identity} commit -qm start`);
    if (status !== 0) throw new Error(stderr);
  }

  write(file: string, text: string): void {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), "utf8");
  }

  path(file: string): string {
    return path.join(this.root, file);
  }

  shell(command: string, input = ""): Run {
    return spawnSync(command, { shell: true, cwd: this.root, env: this.env, input, encoding: "utf8" });
  }

  vibelock(args: string[], stdio: "pipe" | "inherit" = "pipe"): Run {
    const options = { cwd: this.root, env: { ...this.env, NO_COLOR: process.env.NO_COLOR } };
    // Without a terminal to read from, no command waits for an answer.
    const streams = ["ignore", stdio, stdio] as const;
    return spawnSync(process.execPath, [packagePath("dist/cli.cjs"), ...args], {
      ...options,
      stdio: [...streams],
      encoding: "utf8",
    });
  }

  /** The command that setup installed for Claude Code. */
  hookCommand(): string {
    return JSON.parse(this.read(".claude/settings.json")).hooks.PreToolUse[0].hooks[0].command;
  }

  /** What Claude Code sends for a tool call. */
  payload(event: "PreToolUse" | "PostToolUse", tool: string, input: object, response?: object): string {
    return JSON.stringify({
      session_id: "sample",
      transcript_path: path.join(this.env.HOME, "transcript.jsonl"),
      cwd: this.root,
      hook_event_name: event,
      tool_name: tool,
      tool_input: input,
      tool_response: response,
      tool_use_id: `call-${event === "PreToolUse" ? ++this.#calls : this.#calls}`,
    });
  }

  remove(): void {
    fs.rmSync(this.base, { recursive: true, force: true });
  }
}
