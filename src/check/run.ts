import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { ownGuardIds } from "../config/own-guards.ts";
import type { Project } from "../config/project.ts";
import { ruleIds } from "../config/rule-ids.ts";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { isWithin } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import type { GuardContext } from "../guards/context.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { writeBaseline } from "./baseline.ts";
import { checkSince, checkStaged } from "./change.ts";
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
  // Whoever names a rule wants to see it, even if it is a note.
  const only = request.rule?.map((rule) => knownRule(project, rule));
  const context = { ...(await contextFor(project)), withNotes: all || only !== undefined, only };
  const covers = (file: string): boolean => targets.some((target) => isWithin(target, path.join(project.root, file)));
  if (request.baseRef !== undefined) return checkSince(request.baseRef, context, { covers, deep });
  if (request.staged) return checkStaged(context, { covers, deep });

  const isWhole = !only && targets.includes(project.root);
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

function knownRule(project: Project, rule: string): string {
  const known = [...ruleIds(), ...ownGuardIds(project)];
  const id = rule.toUpperCase();
  if (!known.includes(id)) throw new UserError(`There is no rule "${oneLine(rule)}". ${suggestion(id, known)}`);
  return id;
}
