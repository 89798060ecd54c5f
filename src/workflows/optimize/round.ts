import path from "node:path";
import { statOf } from "../../core/files.ts";
import { runUntil } from "../../core/run.ts";
import { oneLine } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import type { Agent, AgentRun } from "../agent/client.ts";
import { runAgent } from "../agent/run.ts";
import { firstFailure } from "./commands.ts";
import { copyIgnored, dropChangedCopies } from "./dependencies.ts";
import { dimensionOf } from "./dimensions.ts";
import { appendOnce, promptFor } from "./notes.ts";
import type { Runner } from "./runner.ts";
import { millisecondsIn, type Settings } from "./settings.ts";
import { type Pending, type Result, type State, saveState, type Usage } from "./state.ts";
import { endStragglers } from "./stragglers.ts";
import { closeTask, type TaskName, targetOf } from "./tasks.ts";
import { scanAll } from "./triage.ts";
import { findingsFor, objectionTo } from "./verify.ts";
import { gather, gitText, hasWorkspace, rollBack, tipOf } from "./workspace.ts";

export interface Work {
  runner: Runner;
  state: State;
  usage: Usage;
  say(line: string): void;
}

export interface Round extends Work {
  agent: Agent;
  settings: Settings;
  commands: string[];
  /** When `max_duration` is up. */
  deadline: number;
}

const logOf = ({ logs }: Runner, round: number, ending: string): string => path.join(logs, `round-${round}${ending}`);
const deferred = (reason: string): Result => ({ outcome: "deferred", reason });
const OUT_OF_TIME: Result = { outcome: "open", reason: "max_duration was reached." };

/** Gives one task to the agent, and commits its change or rolls it back. */
export async function playRound(round: Round, { title, details }: TaskName): Promise<void> {
  const { runner, state } = round;
  const base = gitText(runner.workspace, "rev-parse", "HEAD");
  const pending: Pending = { round: ++state.rounds, task: { title, details }, base, startedAt: Date.now() };
  saveState(runner, Object.assign(state, { pending }));
  round.say(`Round ${pending.round}: ${title}`);
  const result = await tryTask(round, pending);
  settle(round, pending, { ...result, reason: oneLine(redactSecrets(result.reason), 400) });
}

async function tryTask(round: Round, pending: Pending): Promise<Result> {
  const { runner, state, settings, deadline } = round;
  const { task, base } = pending;
  const nextDeadline = (): number => Math.min(deadline, Date.now() + millisecondsIn(settings.worker_timeout));
  const before = await scanAll(runner.folder);
  const findings = findingsFor(task, before);
  if (targetOf(task) && findings.length === 0) return { outcome: "done", reason: "the guards no longer report it." };

  const run = await runAgent(round.agent, {
    prompt: promptFor(runner, task, findings),
    folder: runner.folder,
    project: runner.project.root,
    timeoutMs: nextDeadline() - Date.now(),
    logFile: logOf(runner, pending.round, ".log"),
  });
  endStragglers(runner);
  round.usage.costUsd += run.costUsd ?? 0;
  round.usage.isCostUnknown ||= run.costUsd === undefined;
  saveState(runner, state);
  if (!hasWorkspace(runner, state)) return deferred("the agent damaged the worktree, which is made afresh.");
  const files = gather(runner, state, base);
  dropChangedCopies(runner, pending.startedAt);
  if (run.outcome === "timeout")
    return Date.now() >= deadline ? OUT_OF_TIME : deferred(`the agent took over ${settings.worker_timeout}.`);
  if (files.length === 0) return withoutChange(run, task, settings);
  if (run.outcome === "failed") return deferred(`the agent failed part way: ${run.text}`);

  copyIgnored(runner);
  const objection =
    (await objectionTo({ folder: runner.folder, base, task, files, before })) ??
    (await firstFailure(runner, round.commands, nextDeadline(), `round-${pending.round}-verify.log`));
  if (objection) return Date.now() >= deadline ? OUT_OF_TIME : deferred(objection);
  return commit(round, pending);
}

function withoutChange({ outcome, text }: AgentRun, task: TaskName, settings: Settings): Result {
  // A client that is signed out or offline says nothing about the task.
  if (outcome === "failed") return { outcome: "open", reason: `the agent failed: ${text}` };
  const isDone = !settings.use_git_detection && !targetOf(task);
  return { outcome: isDone ? "done" : "deferred", reason: `the agent changed nothing. It said: ${text}` };
}

/** Commits what was staged before the commands ran, so their output stays out. The project's git hooks run. */
async function commit({ runner, state, settings }: Round, pending: Pending): Promise<Result> {
  const target = targetOf(pending.task);
  const title = redactSecrets(pending.task.title);
  const subject = target
    ? `${dimensionOf(target.rule) === "bugs" ? "fix" : "refactor"}: resolve ${target.rule} in ${target.file}`
    : title;
  pending.isVerified = true;
  saveState(runner, state);
  const body = oneLine(subject, 72) === title ? [] : ["-m", oneLine(title, 1000)];
  const args = ["commit", "--quiet", "--cleanup=whitespace", "-m", oneLine(subject, 72), ...body];
  const limit = Date.now() + millisecondsIn(settings.worker_timeout);
  const { output } = await runUntil(limit, { program: "git", args }, runner.workspace);
  return committed(runner, state, pending) ?? deferred(`git did not commit it: ${output}`);
}

function committed(runner: Runner, { branch }: State, { isVerified, base }: Pending): Result | undefined {
  const tip = tipOf(runner, branch);
  return isVerified && tip && tip !== base ? { outcome: "committed", reason: "", commit: tip } : undefined;
}

/** Every step here can be repeated, so a run that is killed in between loses nothing and does nothing twice. */
function settle({ runner, state, usage, say }: Work, pending: Pending, result: Result): void {
  const { round, task, base } = pending;
  const { outcome, reason } = result;
  pending.result = result;
  saveState(runner, state);
  endStragglers(runner);
  const kept = result.commit ? (tipOf(runner, state.branch) ?? result.commit) : base;
  rollBack(runner, state, kept, logOf(runner, round, result.commit ? "-leftovers.patch" : ".patch"));
  const isDone = outcome === "committed" || outcome === "done";
  const how = result.commit ? `committed ${result.commit.slice(0, 7)}` : `${outcome}: ${reason}`;
  if (outcome === "deferred") closeTask(runner.tasks, task, "DEFER", reason);
  if (isDone) {
    closeTask(runner.tasks, task, "DONE");
    appendOnce(runner.done, `- Round ${round}:`, `- Round ${round}: ${redactSecrets(task.title)} (${how})\n`);
  }
  usage.iterations++;
  usage.noProgress = isDone ? 0 : usage.noProgress + 1;
  state.history.push({ round, title: redactSecrets(task.title), ...result });
  saveState(runner, Object.assign(state, { pending: undefined }));
  say(`  ${outcome === "open" ? `left open: ${reason}` : how}`);
}

/** Ends the round in which the last run was killed. */
export function recover(work: Work): void {
  const { runner, state, usage, say } = work;
  const { pending } = state;
  if (!pending) return;
  const lastSeen = Math.max(
    ...[logOf(runner, pending.round, ".log"), runner.state].map((file) => statOf(file)?.mtimeMs ?? 0),
  );
  usage.elapsedMs += Math.max(0, lastSeen - pending.startedAt);
  say(`Round ${pending.round} was interrupted: ${pending.task.title}`);
  const result = pending.result ?? committed(runner, state, pending);
  if (result) {
    settle(work, pending, result);
    return;
  }
  rollBack(runner, state, pending.base, logOf(runner, pending.round, ".patch"));
  dropChangedCopies(runner, pending.startedAt);
  saveState(runner, Object.assign(state, { pending: undefined }));
  say("  rolled back, to be tried again");
}
