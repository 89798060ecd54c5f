import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import type { Project } from "../config/project.ts";
import { ruleIds } from "../config/rule-ids.ts";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { isWithin } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { isCi, settingsAt } from "../gate/settings.ts";
import { baseOf } from "../git/base.ts";
import type { GuardContext } from "../guards/context.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { History } from "../locks/commit/history.ts";
import { writeBaseline } from "./baseline.ts";
import { checkStaged } from "./change.ts";
import { lockCompliance, setupCompliance } from "./compliance.ts";
import type { Progress } from "./pool.ts";
import { scan } from "./scan.ts";
import type { Scan } from "./tally.ts";
import { resolveTargets } from "./targets.ts";

export interface CheckRequest {
  project?: string;
  all?: boolean;
  rule?: string[];
  deep?: boolean;
  /** False to report what the baseline accepts, too. */
  baseline?: boolean;
  staged?: boolean;
  baseRef?: string;
  /** With `baseRef`: run the required commands. */
  run?: boolean;
  /** With `baseRef`: try mutants of the changed lines. */
  mutate?: boolean;
  onProgress?: Progress;
}

/** A config or a guard with a mistake stops a command, as the result would not be the one meant. */
export async function contextFor(project: Project): Promise<GuardContext> {
  const [{ config, problems }, own] = await Promise.all([loadConfig(project), loadOwnGuards(project)]);
  if (problems.length + own.problems.length > 0) throw new UserError([...problems, ...own.problems].join("\n"));
  return { project, config, ownGuards: own.guards };
}

/** Scans `paths`, or the whole project, or a change. */
export async function runCheck(paths: string[], request: CheckRequest): Promise<Scan> {
  const { project, targets } = resolveTargets(paths, request.project);
  const { all = false, deep = false, baseline = true, onProgress } = request;
  const covers = (file: string): boolean => targets.some((target) => isWithin(target, path.join(project.root, file)));
  const narrowed = (whole: GuardContext): GuardContext => {
    const only = request.rule?.map((rule) => knownRule(whole, rule));
    // Whoever names a rule wants to see it, even if it is a note.
    return { ...whole, withNotes: all || only !== undefined, only };
  };
  if (request.baseRef !== undefined) {
    const { baseRef: ref, run, mutate } = request;
    const history = new History(project);
    const base = baseOf(history.repository, ref);
    const settings = isCi() ? await settingsAt(project, base) : { context: await contextFor(project) };
    const { runGate } = await import("../gate/gate.ts");
    const options = { ref, base, covers, deep, run, mutate, isNarrowed: !targets.includes(project.root) };
    return runGate(history, { ...settings, context: narrowed(settings.context) }, options);
  }
  const context = narrowed(await contextFor(project));
  if (request.staged) return checkStaged(context, { covers, deep });

  const isWhole = !context.only && targets.includes(project.root);
  const [{ locks, ...found }, setup] = await Promise.all([
    scan(targets, context, { deep, baseline, onProgress, dlp: enforcedIn(project).dlp }),
    // By the next turn the other threads are at work, so no core waits for this.
    isWhole ? nextTurn().then(() => setupCompliance(project)) : undefined,
  ]);
  if (!setup) return found;
  const unsound = found.reports.flatMap(({ findings }) => findings).filter(({ rule }) => rule === "LOCK-04").length;
  return { ...found, compliance: { ...setup, locks: lockCompliance(locks, unsound) } };
}

/** Accepts all that `check` finds now. Returns how many findings that is, and how many cannot be accepted. */
export async function recordBaseline(request: CheckRequest): Promise<{ accepted: number; left: number }> {
  const { reports } = await runCheck([], { ...request, baseline: false });
  const accepted = writeBaseline(resolveTargets([], request.project).project, reports);
  return { accepted, left: reports.flatMap(({ findings }) => findings).length - accepted };
}

function knownRule({ ownGuards = {} }: GuardContext, rule: string): string {
  const known = [...ruleIds(), ...Object.values(ownGuards).flatMap((guards) => guards.map(({ id }) => id))];
  const id = rule.toUpperCase();
  if (!known.includes(id)) throw new UserError(`There is no rule "${oneLine(rule)}". ${suggestion(id, known)}`);
  return id;
}
