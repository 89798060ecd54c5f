import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attempt, UserError } from "../../core/errors.ts";
import { makePrivateFolder } from "../../core/files.ts";
import type { Agent } from "../agent/client.ts";
import { guardedAgent } from "../agent/run.ts";
import { asOnlyRun } from "./claim.ts";
import { commandsIn } from "./commands.ts";
import { checkBranch, finishCycle } from "./finish.ts";
import { limitReached, type Stop, unused } from "./limits.ts";
import { findOrchestrator, handOver } from "./orchestrator.ts";
import { playRound, recover, type Work } from "./round.ts";
import type { Runner } from "./runner.ts";
import { millisecondsIn, type Overrides, readSettings, type Settings } from "./settings.ts";
import { readState, saveState } from "./state.ts";
import { endStragglers } from "./stragglers.ts";
import { keyOf, loadTasks, type Task } from "./tasks.ts";
import { assertUntouched, ensureWorkspace, gitText, rollBack, tipOf } from "./workspace.ts";

const POLL_MS = 1000;

export const openTasks = (runner: Runner): Task[] =>
  loadTasks(runner.tasks).tasks.filter(({ standing }) => standing === "FIX");

/** Throws unless there is something to do the work, and git can commit it. Changes nothing. */
export async function assertCanRun(runner: Runner, overrides: Overrides): Promise<void> {
  const settings = readSettings(runner.config, overrides);
  if (!findOrchestrator()) await agentFor(runner, settings);
  if (!attempt(() => gitText(runner.project.root, "var", "GIT_COMMITTER_IDENT")))
    throw new UserError("git does not know who commits. Set user.name and user.email with git config.");
}

async function agentFor(runner: Runner, settings: Settings): Promise<Agent> {
  const agent = await guardedAgent(settings.agent, runner.project.root);
  if (agent.name === "codex" && settings.max_cost_usd > 0)
    throw new UserError("Codex reports no cost, so max_cost_usd cannot be kept. Set it to 0, or use claude-code.");
  return agent;
}

/** Works through the open tasks until none is left or a limit is reached. */
export function runCycle(runner: Runner, overrides: Overrides, say: Work["say"]): Promise<void> {
  return asOnlyRun(runner, async () => {
    const state = readState(runner);
    if (!state) throw new UserError(`${runner.state} is missing. Start with vibelock optimize init.`);
    for (const warning of loadTasks(runner.tasks).warnings) say(warning);
    // A task that was added or retried after the finish.
    if (state.finish && openTasks(runner).length > 0) Object.assign(state, { finish: undefined, isReopened: true });
    assertUntouched(runner, state);
    endStragglers(runner);
    makePrivateFolder(runner.logs);
    const usage = state.run && !state.run.stopped ? state.run : unused();
    const work = { runner, state: Object.assign(state, { run: usage }), usage, say };
    const leftovers = path.join(runner.logs, `interrupted-${Date.now()}.patch`);
    if (state.isChecking) rollBack(runner, state, tipOf(runner, state.branch) ?? state.base, leftovers);
    state.isChecking = undefined;
    recover(work);
    ensureWorkspace(runner, state);
    const settings = (): Settings => readSettings(runner.config, overrides);
    const commands = await commandsIn(runner.folder);
    const orchestrator = findOrchestrator();
    const timeoutMs = millisecondsIn(settings().worker_timeout);
    const startedAt = Date.now() - usage.elapsedMs;

    if (openTasks(runner).length > 0 || !settings().stop_when_empty) {
      say(`Checking that ${state.branch} passes before any change.`);
      const deadline = Math.min(Date.now() + timeoutMs, startedAt + millisecondsIn(settings().max_duration));
      const failure = await checkBranch(work, commands, deadline, "start.log");
      if (failure && Date.now() < startedAt + millisecondsIn(settings().max_duration)) {
        saveState(runner, Object.assign(state, { run: usage.iterations > 0 ? usage : undefined }));
        const advice = `No agent was started. Mend it in ${runner.workspace}, or merge a fix there, and commit.`;
        throw new UserError(`Before any change, ${failure} ${advice}`);
      }
    }
    let stop: Stop;
    if (orchestrator) stop = (await handOver(work, orchestrator, settings())) ? "handed_over" : "orchestrator_failed";
    else stop = await playRounds(work, commands, settings, startedAt);
    usage.elapsedMs = Date.now() - startedAt;
    saveState(runner, Object.assign(state, { run: { ...usage, stopped: stop } }));
    if (stop === "orchestrator_failed" || openTasks(runner).length > 0) return;
    assertUntouched(runner, state);
    await finishCycle(work, commands, timeoutMs);
  });
}

async function playRounds(work: Work, commands: string[], read: () => Settings, startedAt: number): Promise<Stop> {
  const { runner, state, usage } = work;
  const tried: string[] = [];
  let restedSince = Number.NEGATIVE_INFINITY;
  let isWaiting = false;
  for (;;) {
    const settings = read();
    const deadline = startedAt + millisecondsIn(settings.max_duration);
    usage.elapsedMs = Date.now() - startedAt;
    // A task that stayed open goes behind the others.
    const [task] = openTasks(runner).sort((a, b) => tried.lastIndexOf(keyOf(a)) - tried.lastIndexOf(keyOf(b)));
    const limit = limitReached(usage, settings);
    if (!task && settings.stop_when_empty && limit !== "consecutive_no_progress") return "empty";
    if (limit) return limit;
    if (!task && !isWaiting) work.say(`Waiting for tasks in ${runner.tasks}.`);
    isWaiting = !task;
    const rest = task ? restedSince + millisecondsIn(settings.cooldown_duration) - Date.now() : POLL_MS;
    if (!task || rest > 0) {
      await sleep(Math.max(0, Math.min(rest, POLL_MS, deadline - Date.now())));
      continue;
    }
    assertUntouched(runner, state);
    ensureWorkspace(runner, state);
    await playRound({ ...work, agent: await agentFor(runner, settings), settings, commands, deadline }, task);
    tried.push(keyOf(task));
    restedSince = Date.now();
  }
}
