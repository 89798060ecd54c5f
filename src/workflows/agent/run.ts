import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { projectFor } from "../../config/project.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { makePrivateFolder } from "../../core/files.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { type Run, runUntil } from "../../core/run.ts";
import { oneLine } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { scopeOf } from "../../setup/scope.ts";
import type { Agent, AgentJob, AgentRun } from "./client.ts";
import { endDescendants } from "./descendants.ts";
import { CLIENTS, findAgents } from "./find.ts";
import { requireHooks, whyUnguarded } from "./guarded.ts";
import { lendSettings, mainRootOf, requireCommittedSettings } from "./worktree.ts";

/** The agent that `--agent` names, or else the first on `PATH` that the hooks would guard. */
export async function guardedAgent(wanted: string | undefined, folder: string): Promise<Agent> {
  const reasons: string[] = [];
  for (const agent of findAgents(wanted)) {
    const reason = await withSettings(agent, { folder }, () => whyUnguarded(agent, folder));
    if (!reason) return agent;
    reasons.push(reason);
  }
  throw new UserError(reasons.join(" "));
}

/** Runs one prompt with no terminal. Throws a `UserError`, before the agent starts, if it would run unguarded. */
export function runAgent(agent: Agent, job: AgentJob): Promise<AgentRun> {
  return withSettings(agent, job, async (takeBack) => {
    await requireHooks(agent, job.folder);
    const temporary = fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-agent-"));
    const tidy = (): void => {
      takeBack();
      attempt(() => fs.rmSync(temporary, { recursive: true, force: true }));
    };
    return converse(agent, { ...job, temporary }, tidy).finally(tidy);
  });
}

async function withSettings<T>(
  { name }: Agent,
  { folder, project }: Pick<AgentJob, "folder" | "project">,
  work: (takeBack: () => void) => Promise<T>,
): Promise<T> {
  const here = projectFor(folder);
  if (project) requireCommittedSettings(CLIENTS[name], project, here.root);
  const takeBack = lendSettings(CLIENTS[name], project ?? mainRootOf(here), here.root);
  try {
    return await work(takeBack);
  } finally {
    takeBack();
  }
}

async function converse(
  { name, program }: Agent,
  job: AgentJob & { temporary: string },
  onSignal: () => void,
): Promise<AgentRun> {
  const { prompt, folder, timeoutMs, logFile } = job;
  const client = CLIENTS[name];
  const { args, env } = client.launch(scopeOf(projectFor(folder)), job.temporary);
  const said: Partial<AgentRun> = {};
  let complaint = "";
  const held = ["", ""];
  if (logFile) attempt(() => makePrivateFolder(path.dirname(logFile)));
  // Whole lines only: half an event cannot be read, and half a secret is not recognised.
  const onOutput = (text: string, stream: number): void => {
    const lines = text.split("\n");
    lines[0] = `${held[stream]}${lines[0]}`;
    held[stream] = lines.pop() ?? "";
    for (const line of lines.filter((one) => one.trim() !== "")) {
      if (stream === 0) Object.assign(said, client.read(asObject(tryParseJson(line))));
      if (!line.startsWith("{")) complaint = `${complaint}\n${redactSecrets(line)}`.slice(-500);
      if (logFile) attempt(() => fs.appendFileSync(logFile, `${redactSecrets(line)}\n`, { mode: 0o600 }));
    }
  };
  const options = { input: prompt, env, onOutput, onSignal, beforeEnd: endDescendants };
  const run = await runUntil(Date.now() + timeoutMs, { program, args }, folder, options);
  for (const stream of held.keys()) onOutput("\n", stream);

  const outcome = outcomeOf(run, said);
  const ending =
    outcome === "timeout"
      ? `${client.command} was stopped after ${Math.round(timeoutMs / 1000)} s.`
      : `${client.command} failed: ${oneLine(run.error?.message ?? complaint, 500) || `exit code ${run.exitCode ?? "none"}`}`;
  const text = outcome === "done" ? (said.text ?? "") : (said.outcome === "failed" && said.text) || ending;
  return { ...said, outcome, text: redactSecrets(text) };
}

function outcomeOf({ status }: Run, said: Partial<AgentRun>): AgentRun["outcome"] {
  if (status === "late") return "timeout";
  return status === "passed" && said.outcome !== "failed" ? "done" : "failed";
}
