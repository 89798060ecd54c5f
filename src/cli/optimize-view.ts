import { oneLine, plural } from "../core/text.ts";
import type { Proposal } from "../workflows/optimize/init.ts";
import { STOPS } from "../workflows/optimize/limits.ts";
import { countsText } from "../workflows/optimize/notes.ts";
import type { Finish } from "../workflows/optimize/state.ts";
import type { Status } from "../workflows/optimize/status.ts";
import type { Task } from "../workflows/optimize/tasks.ts";

const MOST_SHOWN = 20;
const NAMES = { FIX: "to fix", DONE: "done", DEFER: "deferred", SKIP: "skipped" };

function taskLines(tasks: Pick<Task, "standing" | "title" | "reason">[]): string[] {
  return Object.entries(NAMES).flatMap(([name, words]) => {
    const some = tasks.filter(({ standing }) => standing === name);
    if (some.length === 0) return [];
    const shown = some
      .slice(0, MOST_SHOWN)
      .flatMap(({ title, reason }) => [`  ${oneLine(title)}`, ...(reason ? [`    ${oneLine(reason, 400)}`] : [])]);
    const more = some.length > MOST_SHOWN ? [`  and ${some.length - MOST_SHOWN} more: --json lists them all`] : [];
    return ["", `${name}: ${some.length} ${words}`, ...shown, ...more];
  });
}

export function proposalText({ state, tasks, commands }: Proposal, dir: string): string {
  return [
    `Cycle ${state.cycle}: ${state.dimension}. Baseline: ${countsText(state.baseline)}.`,
    ...taskLines(tasks),
    ...(tasks.some(({ standing }) => standing === "FIX")
      ? []
      : ["", "The guards find nothing to fix. TASKS.md takes tasks of your own."]),
    "",
    `Branch:   ${state.branch}`,
    `Runner:   ${oneLine(dir, 500)}`,
    `Commands: ${oneLine(commands.join("; "), 500)}`,
  ].join("\n");
}

export function statusText(status: Status): string {
  const { cycle, dimension, state, branch, run, config, current, finish } = status;
  const lines = [`Cycle ${cycle}: ${dimension}, ${state}. Branch ${branch}, in ${oneLine(status.dir, 500)}.`];
  if (run) {
    const cost = run.isCostUnknown && run.costUsd === 0 ? "no cost reported" : `$${run.costUsd.toFixed(2)}`;
    const seconds = Math.round(run.elapsedMs / 1000);
    const time = seconds < 120 ? `${seconds}s` : `${Math.round(seconds / 60)}m`;
    lines.push(
      `Used ${run.iterations} of ${plural(config.max_iterations, "round")}, ${time} of ${config.max_duration}, ${cost}.`,
    );
    const why = Object.entries(STOPS).find(([name]) => name === run.stopped)?.[1];
    if (why) lines.push(`Stopped: ${why}.`);
  }
  if (current) lines.push(`Current task: ${oneLine(current)}`);
  lines.push(...taskLines(status.tasks));
  if (status.warnings.length > 0)
    lines.push("", ...status.warnings.slice(0, MOST_SHOWN).map((one) => oneLine(one, 500)));
  if (finish) lines.push("", ...finishLines(finish, status));
  const hasWork = !finish || status.tasks.some(({ standing }) => standing === "FIX");
  if (hasWork && state !== "running") lines.push("", "Go on with: vibelock optimize run");
  return lines.join("\n");
}

function finishLines({ ok, problems, findings, commits, bump }: Finish, status: Status): string[] {
  const versions = bump?.to ? `, ${bump.from} to ${bump.to}` : "";
  return [
    ...(ok ? ["The tests pass, and the gate finds no error in the change."] : problems.map((one) => oneLine(one, 500))),
    `Before: ${countsText(status.baseline)}. After: ${countsText(findings)}.`,
    ...(bump ? [`Proposed version bump: ${bump.level}${versions}. It has not been made.`] : []),
    ...(commits > 0
      ? [`Review ${plural(commits, "commit")}: git log -p ${status.base.slice(0, 7)}..${status.branch}`]
      : []),
    `The lessons are in memory/MEMORY.md. The next dimension is ${status.nextDimension}.`,
  ];
}
