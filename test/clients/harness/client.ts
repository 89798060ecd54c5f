import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import type { Scratch } from "../../support/scratch.ts";
import { DRIVERS, type Host } from "../drivers/index.ts";
import type { Job, Transcript } from "./conversation.ts";
import { offline } from "./offline.ts";
import type { Step } from "./steps.ts";

const CONVERSATION = [
  "--import",
  createRequire(import.meta.url).resolve("tsx"),
  `${import.meta.dirname}/conversation.ts`,
];

export type RunOptions = {
  cwd?: string;
  /** What the user types. */
  prompt?: string;
  /** These replace the driver's own. */
  flags?: string[];
  /** A shell command that the client never sees, run after the last step and before the model ends its turn. */
  beforeDone?: string;
};

type Run = {
  /** All that the model was given before its first step: system prompt, rules and the user's prompt. */
  opening: string;
  /** For each step, all that the model was told after it: the tool's result and whatever hooks added. */
  told: string[];
  /** What the model was told when it tried to end its turn, if a hook held it. */
  toldAtStop: string;
  /** How many times it was held. */
  holds: number;
  /** What the client printed for the user. */
  output: string;
};

async function converse(box: Scratch, cwd: string, job: Job): Promise<Transcript> {
  const env = { ...box.env, TMPDIR: path.join(box.home, "tmp") };
  fs.mkdirSync(env.TMPDIR, { recursive: true });
  const running = promisify(execFile)(...offline(process.execPath, CONVERSATION), { cwd, env, maxBuffer: Infinity });
  running.child.stdin?.end(JSON.stringify(job));
  return JSON.parse((await running).stdout);
}

/** Every string in a JSON value, since each client puts a hook's words somewhere else. */
function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  return value && typeof value === "object" ? Object.values(value).map(textOf).join("\n") : "";
}

function sinceModelSpoke(conversation: unknown) {
  const items = conversation as { role?: string; type?: string }[];
  return items.slice(
    items.findLastIndex(({ role, type }) => role === "assistant" || role === "model" || type?.endsWith("_call")) + 1,
  );
}

/** A real agent CLI with a scripted model behind it. */
export function client(host: Host) {
  const driver = DRIVERS[host];
  return {
    host,
    /** Runs one prompt, in which the model takes `steps`. Throws if the client does not see them all through. */
    async run(
      box: Scratch,
      steps: Step[],
      { cwd = box.root, flags = driver.flags, prompt = "go on", beforeDone }: RunOptions = {},
    ): Promise<Run> {
      const script = steps.map((step) => (step.kind === "tool" ? [step.call] : driver.calls(step, box.root)));
      const calls = script.flat();
      const { requests, output, status } = await converse(box, cwd, { host, calls, flags, prompt, beforeDone });
      if (status !== 0 || requests.length <= calls.length) {
        throw new Error(`${host} exited ${status} after ${requests.length} of ${calls.length + 1} turns:\n${output}`);
      }
      const toldBefore = (turn: number) => textOf(sinceModelSpoke(requests[turn]?.[driver.format.conversation] ?? []));
      let turn = 0;
      const told = script.map(({ length }) => {
        turn += length;
        return toldBefore(turn);
      });
      return {
        opening: textOf(requests[0]),
        told,
        toldAtStop: toldBefore(turn + 1),
        holds: requests.length - turn - 1,
        output,
      };
    },
  };
}

export type Client = ReturnType<typeof client>;

/** Those that start fast enough to run every scenario. The others have a file of their own. */
export const CLIENTS = (["claude-code", "codex", "cline"] satisfies Host[]).map(client);
