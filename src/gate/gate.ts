import { checkSince } from "../check/change.ts";
import type { ChangeOptions } from "../check/review.ts";
import { type Scan, withReports } from "../check/tally.ts";
import { readContract } from "../contract/store.ts";
import { WORKING_TREE } from "../git/changes.ts";
import { withOpaqueChanges } from "../git/opaque.ts";
import type { History } from "../locks/commit/history.ts";
import { isGenerated } from "./authored.ts";
import { type Change, type GateFinding, type Inspector, isUncertain } from "./change.ts";
import { inspectContinuity } from "./continuity/inspect.ts";
import { inspectDrift } from "./drift/inspect.ts";
import { inspectEvidence } from "./evidence/inspect.ts";
import { runRequired } from "./evidence/run.ts";
import { asConfigured } from "./levels.ts";
import { inspectMutants } from "./mutation/inspect.ts";
import { withRepeatsAsNotes } from "./repeats.ts";
import { inspectRisk, unlockedFinding } from "./risk/inspect.ts";
import { GATE_RULES, isAboutChange } from "./rules.ts";
import { inspectScope } from "./scope.ts";
import type { Settings } from "./settings.ts";
import { inspectSize } from "./size.ts";
import { summarise } from "./summary.ts";
import { inspectCoverage } from "./tests/related.ts";
import { inspectTests } from "./tests/weakened.ts";
import { inspectAll } from "./too-deep.ts";
import { trustOf } from "./trust.ts";

export interface GateOptions extends ChangeOptions {
  /** As the user wrote it. */
  ref: string;
  base: string;
  /** Whether `covers` leaves any of the project out. */
  isNarrowed: boolean;
  /** Runs the required commands first. */
  run?: boolean | undefined;
  mutate?: boolean | undefined;
}

const ofCode =
  (inspect: Inspector): Inspector =>
  (change) =>
    inspect({ ...change, files: change.files.filter((file) => !isGenerated(file)) });

const INSPECTORS: Inspector[] = [
  inspectScope,
  inspectSize,
  ...[inspectDrift, inspectTests, inspectCoverage, inspectContinuity].map(ofCode),
  inspectRisk,
];

/** Judges all that the working tree has changed since `base`. It prints nothing of its own. */
export async function runGate(history: History, settings: Settings, options: GateOptions): Promise<Scan> {
  const { context, dlp, mistakes = [] } = settings;
  const { ref, base, covers, isNarrowed } = options;
  const { project, config, only } = context;
  const diff = history.diff(base, WORKING_TREE);
  const files = withOpaqueChanges(project.root, base, diff.changes);
  const change: Change = { context, base, files, contract: readContract(project, base) };

  const scan = await checkSince(history, ref, base, context, { ...options, dlp });
  const found: GateFinding[] = [...mistakes, ...(scan.unlocked ?? []).map(unlockedFinding)];
  const isWanted = only?.some((rule) => GATE_RULES.includes(rule)) ?? true;
  if (isWanted) found.push(...(await inspectAll(INSPECTORS, change)));
  if (settings.isFromBase && change.contract && config.gate.allowedPaths.length > 0) {
    // A contract comes with the change, so it may narrow what the base allows and never widen it.
    const reported = new Set(found.filter(({ rule }) => rule === "SCOPE-01").map(({ file }) => file));
    const strays = await inspectScope({ ...change, contract: undefined });
    found.push(...strays.filter(({ file }) => !reported.has(file)));
  }
  // The user's commands come last, as they may write to what the others read.
  if (options.run) await runRequired(change);
  if (isWanted) found.push(...(await inspectEvidence(change)));
  if (options.mutate && (only?.includes("MUTATE-01") ?? true)) {
    found.push(...(await inspectMutants({ ...change, files: files.filter(({ file }) => covers(file)) })));
  }

  // A person has decided on what was unlocked. It is listed for review, and is not drift.
  const approved = diff.after.filter((lock) =>
    scan.unlocked?.some(({ file, line }) => file === lock.file && line === lock.line),
  );
  const isApproved = ({ rule, file, line }: GateFinding): boolean =>
    rule.startsWith("DRIFT-") &&
    approved.some((lock) => lock.file === file && lock.line <= line && line <= lock.endLine);

  const textOf = new Map(files.map(({ file, before, after }) => [file, after ?? before]));
  const standing = asConfigured(found, change).filter(
    (finding) => (isAboutChange(finding.rule) || covers(finding.file)) && !isApproved(finding),
  );
  const shown = standing.filter((finding) => context.withNotes || !isUncertain(finding));
  const reports = withRepeatsAsNotes(shown).map((finding) => ({
    file: finding.file,
    text: textOf.get(finding.file) ?? "",
    findings: [finding],
  }));
  const whole = withReports(scan, reports);
  const findings = whole.reports.flatMap((report) => report.findings);
  return {
    ...whole,
    summary: { ...whole.summary, files: files.filter(({ file }) => covers(file)).length },
    gate: {
      change: summarise(change, isNarrowed || only !== undefined),
      trust: trustOf(findings, config.gate.weights),
    },
    uncertain: standing.filter((finding) => !shown.includes(finding)),
  };
}
