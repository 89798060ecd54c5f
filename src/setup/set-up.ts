import type { Profile } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { realPath, vibelockHome } from "../core/paths.ts";
import type { Problem } from "../hosts/installer.ts";
import { refreshSymbols } from "../index/refresh.ts";
import { adoptGuarded } from "../protect/adopt.ts";
import { adopt } from "../watch/adopt.ts";
import { commit, type Step } from "./commit.ts";
import { diagnose } from "./doctor.ts";
import { saveEditedBlocks } from "./edited-blocks.ts";
import { encodingProblems } from "./encodings.ts";
import { mcpStateOf } from "./mcp.ts";
import { type Plan, planSetup, type Request } from "./plan.ts";
import { amendRecord, removeRecord, writeRecord } from "./record.ts";
import { finishInterrupted } from "./recover.ts";
import { installRuntime } from "./runtime.ts";
import { type Scope, shown, userScope } from "./scope.ts";
import { stopWatcher } from "./watcher.ts";
import { removeWeeklyJobs } from "./weekly-job.ts";

const INDEXING_MS = 15_000;

export interface SetupOptions extends Request {
  dryRun?: boolean;
}

/** Also the shape of `setup --json`. */
export interface SetupReport {
  schema: 1;
  root: string;
  home: string;
  profile: Profile;
  changes: { action: Step["action"]; file: string }[];
  /** The hosts that are installed afterwards, with what the user still has to do for each. */
  hosts: { host: string; title: string; withoutHooks?: string[]; mcp?: string; problems: Problem[] }[];
  problems: Problem[];
}

export async function setUp(scope: Scope, options: SetupOptions): Promise<SetupReport> {
  if (!options.dryRun) finishInterrupted(scope.root);
  const plan = planSetup(scope, options);
  const editedBlocks = options.dryRun ? [] : saveEditedBlocks(scope, plan.steps);
  if (!options.dryRun) {
    if (!options.clean) installRuntime();
    applyPlan(plan);
    // The first look at every file is slow in a large project, so no hook should have to take it.
    if (scope.project && !options.clean) {
      adopt(scope.project, "everywhere");
      const { config } = await loadConfig(scope.project);
      adoptGuarded(scope.project, config);
      await refreshSymbols({ project: scope.project, config }, INDEXING_MS);
    }
  }
  const isRemoved = options.clean && plan.hosts.length === 0 && !options.dryRun;
  const ofWatcher = isRemoved && scope.project ? await stopWatcher(scope.project) : [];
  const jobs = options.clean && plan.hosts.length === 0 ? removeWeeklyJobs(scope, options.dryRun) : undefined;
  const hosts = plan.hosts.map(({ installer }) => {
    const { mcp, problems = [] } = options.dryRun ? {} : mcpStateOf(installer.name, plan.site);
    return {
      host: installer.name,
      title: installer.title,
      withoutHooks: installer.withoutHooks?.(plan.site),
      mcp,
      problems: options.dryRun ? [] : [...diagnose(installer, scope, scope), ...problems],
    };
  });
  const known = hosts.flatMap(({ problems }) => problems);
  return {
    schema: 1,
    root: scope.root,
    home: shown(userScope(), vibelockHome()),
    profile: plan.site.installation.profile,
    changes: [
      ...plan.steps.map(({ action, path }) => ({ action, file: shown(scope, path) })),
      ...(jobs?.changes ?? []),
    ],
    hosts,
    problems: [
      ...plan.gitHooks.problems,
      ...(options.dryRun ? [] : encodingProblems(plan, known)),
      ...editedBlocks,
      ...ofWatcher,
      ...(jobs?.problems ?? []),
      ...plan.kept.map((file) => keptFile(scope, file, options.clean)),
    ],
  };
}

export function keptFile(scope: Scope, file: string, isRemoval = false): Problem {
  return {
    severity: "warning",
    message: `${shown(scope, file)} is your own file, or one that you edited, and was left alone.`,
    fix: isRemoval
      ? "Delete it if you no longer want it."
      : "To get vibelock's version, remove it and run setup again.",
  };
}

export function applyPlan({ site: { scope, installation }, steps, record }: Plan): void {
  const isGone = installation.agents.length === 0;
  const keptFolders = [realPath(vibelockHome()), ...record.emptyFolders];
  // The record is written before the first change and removed after the last, so an interrupted run can be undone.
  commit(scope.root, steps, keptFolders, () => isGone || writeRecord(scope, record));
  if (!isGone) return;
  removeRecord(scope);
  // Instructions that `enforce` gave to another host stay, and so must the way back.
  if (Object.keys(record.files).length > 0) amendRecord(scope, record);
}
