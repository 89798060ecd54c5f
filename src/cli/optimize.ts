import { createInterface } from "node:readline";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UserError } from "../core/errors.ts";
import { isPerson } from "../core/person.ts";
import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { assertIdle } from "../workflows/optimize/claim.ts";
import { type Proposal, propose, startCycle } from "../workflows/optimize/init.ts";
import { assertCanRun, openTasks, runCycle } from "../workflows/optimize/run.ts";
import { type Runner, runnerFor } from "../workflows/optimize/runner.ts";
import { type Overrides, type Settings, settingIn } from "../workflows/optimize/settings.ts";
import { readState } from "../workflows/optimize/state.ts";
import { type Status, statusOf } from "../workflows/optimize/status.ts";
import { proposalText, statusText } from "./optimize-view.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";

type Options = ProjectOptions & { dir?: string; yes?: boolean; json?: boolean } & Record<string, unknown>;

const FLAGS: [key: keyof Settings, flags: string, description: string][] = [
  ["agent", "--agent <name>", "claude-code or codex (default: the first on PATH)"],
  ["max_iterations", "--max-iterations <count>", "the most rounds in a run (default: 50)"],
  ["max_cost_usd", "--max-cost <dollars>", "start no round once this is spent (default: 0, no limit)"],
  ["max_duration", "--max-duration <time>", "the longest run (default: 6h)"],
  ["consecutive_no_progress", "--consecutive-no-progress <count>", "stop after so many idle rounds (default: 3)"],
  ["cooldown_duration", "--cooldown <time>", "the pause between rounds (default: 15s)"],
  ["worker_timeout", "--worker-timeout <time>", "the longest that the agent has for a task (default: 30m)"],
];

export function registerOptimize(program: Command): void {
  const optimize = program.command("optimize").description("have an agent fix findings one at a time, on a branch");
  const subcommand = (name: string, description: string): Command =>
    withProjectOption(optimize.command(name))
      .description(description)
      .option("--dir <folder>", "the runner folder (default: ~/<project>-runner)")
      .option("--json", "print the result as JSON");
  withSettings(subcommand("init", "class the findings, and make the branch and the runner folder")).action(init);
  withSettings(subcommand("run", "run the open tasks, or resume an interrupted run")).action(run);
  subcommand("status", "show the tasks and the progress").action((options: Options) => {
    show(runnerOf(options), options);
  });
}

function withSettings(command: Command): Command {
  for (const [key, flags, description] of FLAGS) {
    command.option(flags, description, (text) => {
      const { value, flaw } = settingIn(key, text);
      if (flaw) throw new InvalidArgumentError(flaw);
      return value;
    });
  }
  return command.option("-y, --yes", "accept the task list without being asked");
}

function overridesIn(options: Options): Overrides {
  const given = FLAGS.map(([key, flags]) => [key, options[new Option(flags).attributeName()]]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

function runnerOf(options: Options): Runner {
  // Set for git's hooks and aliases, these would turn the workspace's git commands on the user's checkout.
  for (const name of ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"]) delete process.env[name];
  return runnerFor(projectOf(options), options.dir);
}

const say = (line: string): void =>
  void process.stderr.write(`${line.startsWith(" ") ? "  " : ""}${oneLine(redactSecrets(line), 500)}\n`);

async function isConfirmed({ yes, json }: Options): Promise<boolean> {
  if (yes || json || !isPerson()) return yes === true;
  process.stdout.write("\nMake the branch and the runner folder? [y/N] ");
  const input = createInterface({ input: process.stdin, terminal: false });
  const { value = "" } = await input[Symbol.asyncIterator]().next();
  input.close();
  return /^y(es)?$/i.test(value.trim());
}

async function offerCycle(runner: Runner, options: Options, toKeep: Overrides): Promise<[Proposal, boolean]> {
  const proposal = await propose(runner, toKeep);
  if (!options.json) print(proposalText(proposal, runner.dir));
  const isAccepted = await isConfirmed(options);
  if (isAccepted) await startCycle(runner, proposal, toKeep);
  return [proposal, isAccepted];
}

async function init(options: Options): Promise<void> {
  const runner = runnerOf(options);
  const [{ state, tasks, commands }, created] = await offerCycle(runner, options, overridesIn(options));
  const { cycle, dimension, branch, baseline } = state;
  if (options.json)
    printJson({ schema: 1, created, dir: runner.dir, cycle, dimension, branch, baseline, commands, tasks });
  else if (created) print(`\nEdit ${runner.tasks} as you like. Start with: vibelock optimize run`);
  else print("\nNothing was changed. To accept this, pass --yes.");
}

async function run(options: Options): Promise<void> {
  const runner = runnerOf(options);
  const overrides = overridesIn(options);
  assertIdle(runner);
  const state = readState(runner);
  // Running the same command again must not start the next cycle unasked.
  if (!state?.finish || openTasks(runner).length > 0) {
    await assertCanRun(runner, overrides);
    if (!state && !(await offerCycle(runner, options, {}))[1])
      throw new UserError("The task list is not confirmed, so nothing was changed. Pass --yes, or run optimize init.");
    await runCycle(runner, overrides, say);
  } else say("This cycle is finished. Start the next with: vibelock optimize init");
  const status = show(runner, options);
  const isStuck = /no_progress|cost_unknown|failed/.test(status?.run?.stopped ?? "");
  process.exitCode = isStuck || status?.finish?.ok === false ? 1 : 0;
}

function show(runner: Runner, options: Options): Status | undefined {
  const state = readState(runner);
  const status = state && statusOf(runner, state, overridesIn(options));
  if (options.json) printJson(status ?? { schema: 1, state: "none", dir: runner.dir });
  else print(status ? statusText(status) : `There is no runner in ${runner.dir}. Start with: vibelock optimize init`);
  return status;
}
