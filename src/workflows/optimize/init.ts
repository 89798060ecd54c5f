import fs from "node:fs";
import path from "node:path";
import { contextFor } from "../../check/run.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { makePrivateFolder, statOf, writeAtomically } from "../../core/files.ts";
import { encodeText, lineEndOf, withLineEnds } from "../../core/text.ts";
import { asOnlyRun, assertIdle } from "./claim.ts";
import { commandsIn } from "./commands.ts";
import { DIMENSIONS, dimensionAfter } from "./dimensions.ts";
import { startNotes } from "./notes.ts";
import { assertFree, type Runner } from "./runner.ts";
import { type Overrides, readSettings, settingsText } from "./settings.ts";
import { readState, type State, saveState } from "./state.ts";
import { keyOf, linesWithEnds, loadTasks, TASKS_HEADING, targetOf, taskLine } from "./tasks.ts";
import { type Classed, countsOf, scanAll, triage } from "./triage.ts";
import { assertClean, assertUntouched, ensureWorkspace, gitText, tipOf } from "./workspace.ts";

export interface Proposal {
  state: State;
  tasks: Classed[];
  commands: string[];
}

/** The state of the cycle before, once it is certain that another may start. */
function earlierCycle(runner: Runner): State | undefined {
  assertIdle(runner);
  const earlier = readState(runner);
  if (earlier && !earlier.finish) {
    const advice = `Go on with vibelock optimize run. To end it early, first defer the open tasks in ${runner.tasks}.`;
    throw new UserError(`The ${earlier.dimension} cycle in ${runner.dir} is not finished. ${advice}`);
  }
  if (earlier) assertUntouched(runner, earlier);
  else assertFree(runner);
  return earlier;
}

/** What the next cycle would be. Changes nothing. */
export async function propose(runner: Runner, overrides: Overrides): Promise<Proposal> {
  const { project, repository } = runner;
  const earlier = earlierCycle(runner);
  readSettings(runner.config, overrides);
  if (statOf(runner.tasks)) loadTasks(runner.tasks);
  const base = attempt(() => gitText(project.root, "rev-parse", "--verify", "HEAD"));
  if (!base) throw new UserError("The repository has no commit to branch from. Commit first.");
  assertClean(repository.root, "optimize starts from a clean tree: commit or stash them.");
  const commands = await commandsIn(project.root);
  const scan = await scanAll(project.root);
  const dimension = earlier ? dimensionAfter(earlier.dimension) : DIMENSIONS[0];
  const stem = `auto-optimize-${new Date().toISOString().slice(0, 10)}-${dimension.toLowerCase()}`;
  let branch = stem;
  for (let count = 2; tipOf(runner, branch); count++) branch = `${stem}-${count}`;
  const state: State = {
    version: 1,
    repository: repository.commonDir,
    cycle: (earlier?.cycle ?? 0) + 1,
    dimension,
    branch,
    base,
    baseline: countsOf(scan),
    hasWorkspace: false,
    rounds: earlier?.rounds ?? 0,
    history: [],
  };
  return { state, commands, tasks: triage(scan, dimension, (await contextFor(project)).config) };
}

export async function startCycle(runner: Runner, proposal: Proposal, overrides: Overrides): Promise<void> {
  // The user may have taken a while to confirm.
  earlierCycle(runner);
  for (const folder of [runner.dir, runner.logs, path.dirname(runner.tasks)]) makePrivateFolder(folder);
  await asOnlyRun(runner, async () => {
    writeAtomically(runner.config, settingsText(runner.config, overrides));
    writeTasks(runner, proposal);
    startNotes(runner, proposal.state, proposal.commands);
    saveState(runner, proposal.state);
    ensureWorkspace(runner, proposal.state);
  });
}

/** Findings are classed afresh, unless they were skipped. The user's own tasks and prose stay. */
function writeTasks(runner: Runner, { tasks, state }: Proposal): void {
  if (statOf(runner.tasks)) fs.copyFileSync(runner.tasks, path.join(runner.logs, `tasks-before-${state.cycle}.md`));
  else writeAtomically(runner.tasks, TASKS_HEADING);
  const list = loadTasks(runner.tasks);
  const stale = list.tasks.filter((task) => targetOf(task) && task.standing !== "SKIP" && !task.details);
  const listed = new Set(list.tasks.filter((task) => !stale.includes(task)).map(keyOf));
  const staleLines = new Set(stale.map(({ line }) => line));
  const kept = linesWithEnds(list.text)
    .filter((_, at) => !staleLines.has(at + 1))
    .join("");
  const fresh = tasks.filter(({ title }) => !listed.has(keyOf({ title, details: "" })));
  const added = (/[^\n]$/.test(kept) ? "\n" : "") + fresh.map((task) => `${taskLine(task)}\n`).join("");
  writeAtomically(runner.tasks, encodeText({ ...list, text: kept + withLineEnds(added, lineEndOf(kept)) }));
}
