import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import type { Finding } from "../core/finding.ts";
import { projectGuards } from "../guards/catalog.ts";
import type { GuardContext } from "../guards/context.ts";
import type { Index } from "../guards/extension.ts";
import { projectFindings } from "../guards/project-guards.ts";
import { wholeIndex } from "../index/whole.ts";
import { factsIn } from "./across-files.ts";
import { beyondBaseline, readBaseline } from "./baseline.ts";
import { examineCached } from "./cache.ts";
import { listFiles } from "./files.ts";
import type { Progress } from "./pool.ts";
import { type Outcome, type Scan, tally } from "./tally.ts";

const INSTRUCTION_FILE = /(?:^|\/)(?:CLAUDE|AGENTS)\.md$/;

export interface ScanOptions {
  deep: boolean;
  dlp: boolean;
  /** Whether the findings that the baseline accepts are left out. */
  baseline: boolean;
  onProgress?: Progress;
  /** Is handed the facts about every file, so that a caller need not read the project twice. */
  onIndex?: (index: Index) => void;
}

/** Checks the files at or below `targets`. The rest of the project is read too, for the guards that look across files. */
export async function scan(
  targets: string[],
  context: GuardContext,
  options: ScanOptions,
): Promise<Scan & { locks: number }> {
  const { project, only } = context;
  const baseline = options.baseline ? readBaseline(project) : new Map<string, unknown>();
  const wanted = listFiles(project, targets);
  const files = targets.includes(project.root)
    ? wanted
    : [...new Set([...listFiles(project, [project.root]), ...wanted])];
  // One cache serves every choice of rules.
  const examined = await examineCached(
    files,
    { context: { ...context, only: undefined }, dlp: options.dlp },
    options.onProgress,
  );

  const facts = factsIn(examined);
  const guards = projectGuards().filter(({ when }) => when !== "deep" || options.deep);
  const focus = {
    files: wanted.filter((file) => facts.has(file) || INSTRUCTION_FILE.test(file)),
    touches: () => true,
    inHook: false,
  };
  const index = wholeIndex(context, facts);
  options.onIndex?.(index);
  const across = new Map<string, Finding[]>();
  for (const { key: _, ...finding } of await projectFindings(guards, index, focus, context)) {
    if (!across.get(finding.file)?.push(finding)) across.set(finding.file, [finding]);
  }

  let accepted = 0;
  const outcomes = wanted.flatMap((file): Outcome[] => {
    const { skipped, findings: own = [], locks } = examined.get(file) ?? {};
    const findings = [...own, ...(across.get(file) ?? [])].filter(({ rule }) => only?.includes(rule) ?? true);
    const text = findings.length > 0 ? (attempt(() => readText(path.join(project.root, file))) ?? "") : "";
    const report = beyondBaseline({ file, text, findings }, baseline);
    accepted += findings.length - report.findings.length;
    return [...(skipped ? [skipped] : []), ...(facts.has(file) || locks || findings.length > 0 ? [report] : [])];
  });
  const { reports, summary } = tally(outcomes, context.withNotes ?? false);
  return {
    reports,
    summary: { ...summary, baselined: accepted },
    locks: wanted.reduce((sum, file) => sum + (examined.get(file)?.locks ?? 0), 0),
  };
}
