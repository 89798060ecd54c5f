import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { type CheckRequest, contextFor, runCheck } from "../check/run.ts";
import { resolveTargets } from "../check/targets.ts";
import { enforcedIn } from "../config/installation.ts";
import { isInScope } from "../contract/scope.ts";
import { readContract } from "../contract/store.ts";
import { readText, statOf } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { decodeText } from "../core/text.ts";
import type { GuardContext } from "../guards/context.ts";
import { compareLocks } from "../locks/compare.ts";
import { isProtected } from "../protect/rules.ts";
import { maskSecrets } from "../secrets/redact.ts";
import { applyPart } from "../setup/apply-part.ts";
import { commit, type Step } from "../setup/commit.ts";
import { finishInterrupted } from "../setup/recover.ts";
import { DEBUGGER_RULE, debuggerRepairs } from "./debuggers.ts";
import { ignoreRepairs } from "./ignores.ts";
import type { Proposed, Repair, Skipped } from "./repair.ts";
import { ruleFileRepairs } from "./rule-files.ts";

/** This is also the shape of `fixes` in `check --fix --json`. */
export interface FixReport {
  dryRun: boolean;
  /** In a dry run, what would be. `diff` is a unified diff with secrets starred out. */
  fixed: (Omit<Repair, "bytes"> & { diff: string })[];
  skipped: Skipped[];
}

/** Takes the arguments of `runCheck`. Call it first, so that the check reports what is left. */
export async function fixProject(paths: string[], request: CheckRequest & { dryRun?: boolean }): Promise<FixReport> {
  const { project, targets } = resolveTargets(paths, request.project);
  const { baseline, staged, baseRef, rule, dryRun = false } = request;
  if (!dryRun) finishInterrupted(project.root);
  const context = await contextFor(project);
  const covers = (file: string): boolean => targets.some((target) => isWithin(target, path.join(project.root, file)));
  // A mistaken ref or rule stops the run here, before anything is written.
  const only = rule ?? [DEBUGGER_RULE];
  const { reports } = await runCheck(paths, { project: request.project, baseline, staged, baseRef, rule: only });
  const generated = rule ? undefined : ruleFileRepairs(project);
  const proposed = [
    ...reports.flatMap((report) => debuggerRepairs(project, report)),
    ...(!rule && enforcedIn(project).dlp ? ignoreRepairs(context, covers) : []),
    ...(generated?.proposed.filter(({ file }) => covers(file)) ?? []),
  ].map((one) => permitted(one, context, one.kind === "debugger" && (staged === true || baseRef !== undefined)));

  const repairs = proposed.filter((one) => "bytes" in one);
  const fixed = repairs.map(({ bytes, ...repair }) => ({ ...repair, diff: diffOf(project.root, repair.file, bytes) }));
  if (!dryRun && repairs.length > 0) {
    const steps = repairs.map((repair) => stepFor(project.root, repair));
    if (generated?.plan && generated.proposed.length > 0) applyPart(generated.plan, steps);
    else commit(project.root, steps);
  }
  return { dryRun, fixed, skipped: proposed.filter((one) => "reason" in one) };
}

/** A file that `isInChange` already is no further out of scope for being fixed. */
function permitted(proposed: Proposed, { project, config }: GuardContext, isInChange: boolean): Proposed {
  if ("reason" in proposed) return proposed;
  const { kind, file, bytes } = proposed;
  const { root } = project;
  const real = realPath(path.join(root, file));
  const skip = (reason: string): Skipped => ({ kind, file, reason });
  if (!isWithin(root, real)) return skip("it lies outside the project");
  if (isProtected(config, file) || isProtected(config, displayPath(root, real))) return skip("it is a protected path");
  const contract = isInChange ? undefined : readContract(project);
  if (contract && !isInScope(contract, file)) return skip("it is outside the contract's scope");
  if (((statOf(real)?.mode ?? 0o200) & 0o200) === 0) return skip("it is read-only");
  const { breaches } = compareLocks([{ file, before: readText(real), after: decodeText(bytes)?.text }]);
  return breaches.length > 0 ? skip("a lock covers it") : proposed;
}

function stepFor(root: string, { file, bytes }: Repair): Step {
  const real = realPath(path.join(root, file));
  const stats = statOf(real);
  return { action: stats ? "update" : "create", path: real, entry: { bytes, mode: stats && stats.mode & 0o7777 } };
}

function diffOf(root: string, file: string, bytes: Buffer): string {
  const before = readText(path.join(root, file));
  const [old, now] = [maskSecrets(before ?? ""), maskSecrets(decodeText(bytes)?.text ?? "")];
  const from = before === undefined ? "/dev/null" : `a/${file}`;
  return createTwoFilesPatch(from, `b/${file}`, old, now, undefined, undefined, {
    context: 2,
    headerOptions: FILE_HEADERS_ONLY,
  });
}
