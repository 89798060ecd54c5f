import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { listFolder, statOf } from "../../core/files.ts";
import { pathWithTools, runUntil, shellLine } from "../../core/run.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import type { Agent } from "../agent/client.ts";
import { runAgent } from "../agent/run.ts";
import type { AgentNode, CommandNode, NodeResult } from "./blueprint.ts";
import { withOwnCli } from "./commands.ts";
import { promptFor } from "./prompt.ts";

const KEPT_CHARACTERS = 12_000;
const KEPT_LOGS = 20;

export interface Setting {
  project: Project;
  config: Config;
  /** `--agent`. */
  agent?: string;
  /** What the shell guard holds against a line. One that it `refuses` is not run. */
  judge(line: string): Promise<{ refuses: boolean; text: string }[]>;
  onStart?(node: CommandNode | AgentNode): void;
  onResult?(result: NodeResult): void;
}

export async function runCommandNode(node: CommandNode, line: string, { root }: Project): Promise<NodeResult> {
  const at = Date.now();
  const env = { PATH: pathWithTools(root) };
  const run = await runUntil(at + node.timeout * 1000, shellLine(withOwnCli(line)), root, { env });
  const { status, exitCode } = run;
  const result = { node, command: line, exitCode, output: excerpt(run.output), durationMs: Date.now() - at };
  if (status === "passed") return { ...result, status };
  if (status === "late") return { ...result, status: "timed-out", reason: `stopped after ${node.timeout} s` };
  const ending = exitCode === undefined ? "ended by a signal" : `exit code ${exitCode}`;
  const reason = run.error?.message ?? (status === "missing" ? "command not found" : ending);
  return { ...result, status: "failed", reason };
}

export async function runAgentNode(
  node: AgentNode,
  agent: Agent,
  earlier: NodeResult[],
  { root, stateDir }: Project,
): Promise<NodeResult> {
  const at = Date.now();
  const logFile = newLogIn(path.join(stateDir, "blueprints"));
  const job = { prompt: promptFor(node, earlier), folder: root, timeoutMs: node.timeout * 1000, logFile };
  const { outcome, text, costUsd } = await runAgent(agent, job);
  const result = { node, costUsd, durationMs: Date.now() - at, ...(statOf(logFile) && { logFile }) };
  if (outcome === "timeout") return { ...result, status: "timed-out", reason: `stopped after ${node.timeout} s` };
  const output = excerpt(text);
  if (outcome === "done") return { ...result, status: "passed", output };
  return { ...result, status: "failed", reason: `${agent.name} did not finish`, output };
}

/** Makes room for it by removing the oldest. */
function newLogIn(folder: string): string {
  const logs = listFolder(folder).filter((name) => /^\d+-\d+\.log$/.test(name));
  for (const name of logs.sort().slice(0, 1 - KEPT_LOGS)) attempt(() => fs.rmSync(path.join(folder, name)));
  return path.join(folder, `${Date.now()}-${process.pid}.log`);
}

/** Compilers put the cause first, and test runners last. */
function excerpt(output: string): string {
  const text = redactSecrets(stripVTControlCharacters(output)).trim();
  const left = text.length - KEPT_CHARACTERS;
  const half = KEPT_CHARACTERS / 2;
  return left > 0 ? `${text.slice(0, half)}\n[${left} characters left out]\n${text.slice(-half)}` : text;
}
