import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { listFolder } from "../../src/core/files.ts";
import { tryParseJson } from "../../src/core/json.ts";
import { packagePath } from "../../src/core/paths.ts";
import { quoteWords } from "../../src/shell/quote.ts";
import type { Sandbox } from "../sandbox.ts";
import { shapeLines } from "./shapes.ts";

/** Node cannot open a pseudo-terminal. */
const IN_TERMINAL = `import os, select, subprocess, sys
ours, theirs = os.openpty()
status = subprocess.run(sys.argv[1:], stdin=theirs, stdout=theirs).returncode
os.write(theirs, b"\\n")
while select.select([ours], [], [], 0.2)[0]: os.write(1, os.read(ours, 65536))
sys.exit(status)`;

/** Runs the built CLI, and keeps each exit code and all the JSON. */
export class Tour {
  readonly exitCodes: string[] = [];
  readonly #outputs = new Map<string, unknown[]>();
  readonly shop: Sandbox;

  constructor(shop: Sandbox) {
    this.shop = shop;
  }

  /** `call` is pinned with its exit code, and `args` are not. `when` tells two runs of one call apart. */
  run(call: string, args: string[] = [], when = ""): string {
    const { status, stdout } = this.shop.vibelock([...call.split(" "), ...args]);
    this.exitCodes.push(`${call}${when && `, ${when}`}: ${status}`);
    return stdout;
  }

  /** All that one `call` prints is pinned as one shape. */
  json(call: string, args: string[] = [], when = ""): void {
    this.#keep(call, this.run(call, ["--json", ...args], when));
  }

  /** For the few commands that need a terminal. They have to print little. */
  asPerson(call: string, args: string[]): void {
    const argv = ["node", packagePath("dist/cli.cjs"), ...call.split(" "), ...args];
    const { status, stdout } = this.shop.shell(quoteWords(["python3", "-c", IN_TERMINAL, ...argv]));
    this.exitCodes.push(`${call}, at a terminal: ${status}`);
    this.#keep(call, stdout);
  }

  /** Calls `during` while `watch --json` runs, from its first finding on. `during` has to stop it. */
  async watching(during: () => void): Promise<void> {
    const { root: cwd, env } = this.shop;
    const watcher = spawn(process.execPath, [packagePath("dist/cli.cjs"), "watch", "--json"], {
      cwd,
      env,
      timeout: 90_000,
    });
    const closed = once(watcher, "close");
    let hasFound = false;
    for await (const line of createInterface({ input: watcher.stdout })) {
      this.#keep("watch", line);
      if (hasFound || !line.includes('"rule"')) continue;
      hasFound = true;
      during();
    }
    this.exitCodes.push(`watch, until it is stopped: ${(await closed)[0]}`);
  }

  outputsOf(call: string): unknown[] {
    return this.#outputs.get(call) ?? [];
  }

  jsonLines(): string[] {
    return [...this.#outputs].flatMap(([call, values]) => shapeLines(values).map((line) => `${call} ${line}`));
  }

  /** The project's folder of state. */
  stateDir(): string {
    const projects = path.join(this.shop.env.HOME, ".vibelock/projects");
    return path.join(projects, listFolder(projects)[0] ?? "");
  }

  /** Renames the log, as a hook does once it is 10 MB long. */
  rotateLog(): void {
    fs.renameSync(path.join(this.stateDir(), "events.jsonl"), path.join(this.stateDir(), "events-1-1.jsonl"));
  }

  leaveStaleCache(): void {
    const file = path.join(this.stateDir(), "blame-v1.json");
    fs.writeFileSync(file, "{}");
    fs.utimesSync(file, 1, 1);
  }

  #keep(call: string, text: string): void {
    const value = tryParseJson(text);
    if (value !== undefined) this.#outputs.set(call, [...this.outputsOf(call), value]);
  }
}
