import { readInstallation } from "../config/installation.ts";
import { isWithin, realPath } from "../core/paths.ts";
import { CONFIG_NAME as AIDER_CONFIG } from "../hosts/aider/files.ts";
import type { Problem } from "../hosts/installer.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { promptPlaces } from "../prompts/install.ts";
import { applyPart } from "./apply-part.ts";
import { Draft } from "./draft.ts";
import { saveEditedBlocks } from "./edited-blocks.ts";
import { isMarkdown } from "./instructions.ts";
import { detectHosts, type Plan, planSetup } from "./plan.ts";
import { readRecord } from "./record.ts";
import { finishInterrupted } from "./recover.ts";
import { type Scope, shown } from "./scope.ts";
import { keptFile, type SetupReport } from "./set-up.ts";

export interface EnforceRequest {
  /** Without it, `enforce` takes the hosts that are set up or detected, and `unenforce` takes all. */
  agents?: string[];
  remove: boolean;
  dryRun?: boolean;
}

/** Also the shape of `enforce --json` and `unenforce --json`. */
export interface EnforceReport extends Pick<SetupReport, "schema" | "root" | "changes"> {
  agents: string[];
  problems: Problem[];
}

/** Adds or removes the hosts' instructions: the index, and the rule files that it points to. */
export function enforce(scope: Scope, { agents, remove, dryRun }: EnforceRequest): EnforceReport {
  if (!dryRun) finishInterrupted(scope.root);
  const installation = readInstallation(scope.setupFile);
  const usual = (): string[] => (installation?.agents.length ? installation.agents : detectHosts(scope));
  const names = [...new Set(agents ?? (remove ? INSTALLERS.map(({ name }) => name) : usual()))];
  const plan = planSetup(scope, { keepAgents: true, [remove ? "unenforce" : "enforce"]: names });
  const isInstruction = instructionTest(plan, names);
  const isNewChoice = String(installation?.unenforced) !== String(plan.site.installation.unenforced);
  const steps = plan.steps.filter(
    ({ path }) => isInstruction(path) || (isNewChoice && path === realPath(scope.setupFile)),
  );
  const editedBlocks = dryRun ? [] : saveEditedBlocks(scope, steps);
  if (!dryRun) applyPart(plan, steps);
  return {
    schema: 1,
    root: scope.root,
    agents: names,
    changes: steps.map(({ action, path }) => ({ action, file: shown(scope, path) })),
    problems: [...editedBlocks, ...plan.kept.filter(isInstruction).map((file) => keptFile(scope, file, remove))],
  };
}

/** Hooks and commands lie in the same folders, and stay as they are even when they are out of date. */
function instructionTest({ site: { scope }, record }: Plan, names: string[]): (file: string) => boolean {
  const disk = new Draft();
  const places = INSTALLERS.filter(({ name }) => names.includes(name)).flatMap((installer) => installer.places(scope));
  const moved = [...readRecord(scope).moves, ...record.moves]
    .filter(({ to }) => isMarkdown(to))
    .map(({ from }) => from);
  const prompts = promptPlaces(scope).map(realPath);
  const holds = (place: string, file: string): boolean =>
    (moved.includes(place) && isWithin(place, file) && (file === place || isMarkdown(file))) ||
    (isMarkdown(place) || place.endsWith(AIDER_CONFIG)
      ? disk.target(place) === file
      : isMarkdown(file) && isWithin(realPath(place), file));
  return (file) => places.some((place) => holds(place, file)) && !prompts.some((place) => isWithin(place, file));
}
