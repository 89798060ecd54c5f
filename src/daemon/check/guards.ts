import path from "node:path";
import { beyondBaseline, readBaseline } from "../../check/baseline.ts";
import { scanChange } from "../../check/review.ts";
import { enforcedIn } from "../../config/installation.ts";
import { statOf } from "../../core/files.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { projectGuards } from "../../guards/catalog.ts";
import type { GuardContext } from "../../guards/context.ts";
import { LockDiff } from "../../locks/commit/diff.ts";
import { stampOf } from "../../watch/ledger.ts";
import type { Marked } from "../reports.ts";
import { type Memory, versionOf } from "./memory.ts";

const MOST_RECHECKED = 100;

/** What the guards and the search for secrets find in `changes`, and the files beyond `most`, which wait for another round. */
export async function guardFindings(changes: ChangedFile[], context: GuardContext, memory: Memory, most: number) {
  const { project } = context;
  const [{ dlp }, baseline] = [enforcedIn(project), readBaseline(project)];
  const settings = versionOf(JSON.stringify([stampOf(statOf(import.meta.filename)), context, dlp, [...baseline]]));
  const keyOf = ({ before, after }: ChangedFile): string => [settings, versionOf(before), versionOf(after)].join();
  const judged = new Map(memory.judged);
  const changedAt = ({ file }: ChangedFile): number => statOf(path.join(project.root, file))?.ctimeMs ?? 0;
  // So that a save need not wait for the thousands of files of a burst.
  const newestFirst = changes
    .filter(({ after }) => after !== undefined)
    .map((change) => ({ change, time: changedAt(change) }))
    .sort((one, other) => other.time - one.time)
    .map(({ change }) => change);
  const stale = newestFirst.filter((change) => judged.get(change.file)?.key !== keyOf(change));
  // What one file lacks or repeats may have been mended in another.
  const acrossFiles = new Set(projectGuards().map(({ id }) => id));
  const dependent = newestFirst.filter(({ file }) =>
    judged.get(file)?.findings.some(({ rule }) => acrossFiles.has(rule)),
  );
  const due = [...new Set([...stale.slice(0, most), ...dependent.slice(0, MOST_RECHECKED)])];

  const noLocks = {
    diff: new LockDiff([]),
    judgement: { broken: [], unlocked: [] },
    configs: [],
    howToApprove: () => "",
  };
  const { reports } = await scanChange({ ...noLocks, changes: due }, context, { dlp, covers: () => true });
  for (const change of due) judged.set(change.file, { key: keyOf(change), findings: [] });
  for (const report of reports) {
    const lines = report.text.split("\n");
    for (const finding of beyondBaseline(report, baseline).findings)
      judged.get(report.file)?.findings.push({ ...finding, mark: versionOf(lines[finding.line - 1]?.trim()) });
  }
  const current = new Set(newestFirst.map(({ file }) => file));
  memory.judged = [...judged].filter(([file]) => current.has(file));
  const findings: Marked[] = memory.judged.flatMap(([, entry]) => entry.findings);
  return { findings, waiting: stale.slice(most).map(({ file }) => file) };
}
