import { redactSecrets } from "../../secrets/redact.ts";
import { holderOf } from "./claim.ts";
import { dimensionAfter } from "./dimensions.ts";
import type { Runner } from "./runner.ts";
import { type Overrides, readSettings } from "./settings.ts";
import type { State } from "./state.ts";
import { loadTasks } from "./tasks.ts";

/** Also the shape of `optimize status --json` and `optimize run --json`. */
export function statusOf(runner: Runner, state: State, overrides: Overrides = {}) {
  const { cycle, dimension, branch, base, baseline, run, pending, history, finish } = state;
  const { tasks, warnings } = loadTasks(runner.tasks);
  return {
    schema: 1,
    state: phaseOf(runner, state),
    dir: runner.dir,
    cycle,
    dimension,
    nextDimension: dimensionAfter(dimension),
    branch,
    base,
    baseline,
    config: readSettings(runner.config, overrides),
    current: pending ? redactSecrets(pending.task.title) : null,
    tasks: tasks.map(({ standing, title, reason, line }) => ({
      standing,
      title: redactSecrets(title),
      reason: reason && redactSecrets(reason),
      line,
    })),
    warnings,
    run: run ?? null,
    rounds: history,
    finish: finish ?? null,
  };
}

export type Status = ReturnType<typeof statusOf>;

function phaseOf(runner: Runner, { finish, run }: State): "running" | "finished" | "ready" | "stopped" | "interrupted" {
  if (holderOf(runner)) return "running";
  if (finish) return "finished";
  if (!run) return "ready";
  return run.stopped ? "stopped" : "interrupted";
}
