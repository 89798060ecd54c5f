import type { Severity } from "../core/finding.ts";
import type { GateFinding } from "../gate/change.ts";
import type { ChangeSummary } from "../gate/summary.ts";
import type { Trust } from "../gate/trust.ts";
import type { SkipReason } from "../guards/skip.ts";
import type { Compliance } from "./compliance.ts";

export interface Summary {
  /** How many files were checked. */
  files: number;
  errors: number;
  warnings: number;
  /** The merge gate's, and the guards' if they were asked for. */
  notes: number;
  /** How many findings the baseline has accepted. */
  baselined?: number;
  skipped: Record<SkipReason, number>;
}

export interface FileReport {
  file: string;
  text: string;
  findings: GateFinding[];
}

export type Outcome = FileReport | SkipReason;

/** A lock that changed with a person's approval. This is also its shape in `check --json`. */
export interface Unlocked {
  /** Before the change. */
  id: string;
  file: string;
  line: number;
  reason: string;
  what: string;
  why: string;
  /** Those that carry the trailers. */
  commits: string[];
}

export interface GateResult {
  change: ChangeSummary;
  trust: Trust;
}

export interface Scan {
  /** Only files with findings to show. */
  reports: FileReport[];
  summary: Summary;
  /** Only in the scan of a change. */
  unlocked?: Unlocked[];
  /** Only in the scan of a whole project. */
  compliance?: Compliance;
  /** Only from the merge gate. */
  gate?: GateResult;
  /** What the gate left out of `reports` for being uncertain. */
  uncertain?: GateFinding[];
}

const COUNTERS = { error: "errors", warning: "warnings", note: "notes" } as const satisfies Record<Severity, string>;

/** Counts the outcomes, and gathers those that have findings to show by file. */
export function tally(outcomes: Outcome[], withNotes: boolean): Scan {
  const reports: FileReport[] = [];
  const skipped = { binary: 0, huge: 0, minified: 0, generated: 0, vendored: 0, unreadable: 0, unparsable: 0 };
  for (const outcome of outcomes) if (typeof outcome === "string") skipped[outcome]++;
  const read = outcomes.filter((outcome) => typeof outcome === "object");
  const summary: Summary = {
    files: new Set(read.map(({ file }) => file)).size,
    errors: 0,
    warnings: 0,
    notes: 0,
    skipped,
  };
  for (const report of read.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file))) {
    const findings = report.findings.filter(({ severity }) => withNotes || severity !== "note");
    for (const { severity } of findings) summary[COUNTERS[severity]]++;
    // A lock that is gone is shown in the old text, so a file can have two reports.
    const same = reports.slice(-2).find(({ file, text }) => file === report.file && text === report.text);
    if (same) same.findings.push(...findings);
    else if (findings.length > 0) reports.push({ ...report, findings });
  }
  for (const { findings } of reports) findings.sort((a, b) => a.line - b.line);
  return { reports, summary };
}

/** The scan with more findings, notes too. */
export function withReports(scan: Scan, more: FileReport[]): Scan {
  const { reports, summary } = tally([...scan.reports, ...more], true);
  const { errors, warnings, notes } = summary;
  return { ...scan, reports, summary: { ...scan.summary, errors, warnings, notes } };
}
