import fs from "node:fs";
import path from "node:path";
import { hasCode } from "../core/errors.ts";
import type { Finding, Severity } from "../core/finding.ts";
import { decodeText } from "../core/text.ts";
import { findingsIn, type GuardContext, isGuarded } from "../guards/engine.ts";
import { type SkipReason, skipByName } from "../guards/skip.ts";

export interface Summary {
  /** How many files the guards read. */
  files: number;
  errors: number;
  warnings: number;
  /** Counted even when they are not shown. */
  notes: number;
  skipped: Record<SkipReason, number>;
}

export interface FileReport {
  file: string;
  text: string;
  findings: Finding[];
}

export interface Scan {
  /** Only files with findings to show. */
  reports: FileReport[];
  summary: Summary;
}

const COUNTERS = { error: "errors", warning: "warnings", note: "notes" } as const satisfies Record<Severity, string>;

/** Runs the guards over `files`, which are relative to the project. */
export function scan(files: string[], context: GuardContext, { withNotes }: { withNotes: boolean }): Scan {
  const reports: FileReport[] = [];
  const skipped = { binary: 0, huge: 0, minified: 0, generated: 0, vendored: 0, unreadable: 0 };
  const summary: Summary = { files: 0, errors: 0, warnings: 0, notes: 0, skipped };
  for (const file of files.filter((file) => isGuarded(file, context.config))) {
    const outcome = scanFile(file, context);
    if (typeof outcome === "string") skipped[outcome]++;
    if (typeof outcome !== "object") continue;
    summary.files++;
    for (const { severity } of outcome.findings) summary[COUNTERS[severity]]++;
    const findings = outcome.findings.filter(({ severity }) => withNotes || severity !== "note");
    if (findings.length > 0) reports.push({ ...outcome, findings });
  }
  return { reports, summary };
}

function scanFile(file: string, context: GuardContext): FileReport | SkipReason | undefined {
  const source = readSource(context.project.root, file);
  if (typeof source !== "object") return source;
  const findings = findingsIn(file, source.text, context);
  return typeof findings === "string" ? findings : { file, text: source.text, findings };
}

/** `undefined` where there is no file of its own: a link, a submodule, or one that git lists but was deleted. */
function readSource(root: string, file: string): { text: string } | SkipReason | undefined {
  const absolute = path.join(root, file);
  try {
    const stats = fs.lstatSync(absolute);
    if (!stats.isFile()) return undefined;
    return skipByName(file, stats.size) ?? decodeText(fs.readFileSync(absolute)) ?? "binary";
  } catch (error) {
    return hasCode(error, "ENOENT", "ENOTDIR") ? undefined : "unreadable";
  }
}
