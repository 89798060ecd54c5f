import fs from "node:fs";
import path from "node:path";
import { BASELINE_FILE, type Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readText, writeAtomically } from "../core/files.ts";
import type { Finding } from "../core/finding.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import type { FileReport } from "./tally.ts";

const VERSION = 1;

/** A broken lock or a leaked secret is never old news. */
const canBeAccepted = ({ rule }: Finding): boolean => rule !== "LOCK-01" && rule !== "SEC-02";

/** A finding is known by its rule and the code on its line, so that it may move and be reindented. */
function marksOf({ text, findings }: FileReport): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  return findings.map(
    ({ rule, line }) => `${rule} ${fingerprint((lines[line - 1] ?? "").replace(/[\s,;'"]+/g, "")).slice(0, 8)}`,
  );
}

/** Returns how many findings it holds. */
export function writeBaseline(project: Project, reports: FileReport[]): number {
  const entries = reports
    .map(
      (report) =>
        [report.file, marksOf({ ...report, findings: report.findings.filter(canBeAccepted) }).sort()] as const,
    )
    .filter(([, marks]) => marks.length > 0);
  const file = path.join(project.root, BASELINE_FILE);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, `${JSON.stringify({ version: VERSION, files: Object.fromEntries(entries) }, null, 2)}\n`);
  return entries.flatMap(([, marks]) => marks).length;
}

export function readBaseline(project: Project): Map<string, unknown> {
  const text = readText(path.join(project.root, BASELINE_FILE));
  if (text === undefined) return new Map();
  const { version, files } = asObject(tryParseJson(text));
  if (Number(version) > VERSION)
    throw new UserError(`${BASELINE_FILE} was written by a newer vibelock. Upgrade, and try again.`);
  if (version !== VERSION)
    throw new UserError(`${BASELINE_FILE} cannot be read. Restore it from git, or run vibelock baseline.`);
  return new Map(Object.entries(asObject(files)));
}

/** The report without what the baseline accepts. Each entry accepts one finding. */
export function beyondBaseline(report: FileReport, baseline: Map<string, unknown>): FileReport {
  const accepted = baseline.get(report.file);
  if (!Array.isArray(accepted)) return report;
  const left: unknown[] = [...accepted];
  const marks = marksOf(report);
  const findings = report.findings.filter((finding, at) => {
    const entry = canBeAccepted(finding) ? left.indexOf(marks[at]) : -1;
    if (entry >= 0) left.splice(entry, 1);
    return entry < 0;
  });
  return { ...report, findings };
}
