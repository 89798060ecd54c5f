import path from "node:path";
import { runCheck } from "../../check/run.ts";
import type { Scan } from "../../check/tally.ts";
import { messageOf, UserError } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import type { Finding } from "../../core/finding.ts";
import { isLockFile } from "../../gate/risk/dependencies.ts";
import { type TaskName, targetOf } from "./tasks.ts";
import { findingsIn, scanAll } from "./triage.ts";

export interface Attempt {
  folder: string;
  base: string;
  task: TaskName;
  files: string[];
  /** All findings at `base`. */
  before: Scan;
}

/** What decides how a change is judged. No task may change it. */
const JUDGES = /(^|\/)(vibelock\.ya?ml$|\.vibelock\/(?!memory\.md$)|\.(claude|codex)\/)/;
/** Decides what the commands run or see, and is not among the gate's config files. */
const STEERS =
  /(^|\/)(\.git(ignore|attributes)|\.\w+ignore|Makefile|conftest\.py|noxfile\.py|pom\.xml|[\w.]+\.gradle(\.kts)?)$/;
/** Advice on a change's shape, and a question for the commands, which the runner runs itself. */
const HARMLESS = ["U-22", "SIZE-01", "SCOPE-02", "VERIFY-01"];
/** Where removing the file can be the fix. */
const OF_NEEDLESS_FILES = /^(DUP-\d+|PY-13|DEEP-01|RS-05)$/;

export const gateFindings = async (folder: string, base: string): Promise<Finding[]> =>
  findingsIn(await runCheck([], { project: folder, baseRef: base, baseline: false })).filter(
    ({ rule }) => rule !== "VERIFY-01",
  );

export const describe = ({ rule, file, line, message }: Finding): string => `${rule} at ${file}:${line}: ${message}`;

/** Why the change in the workspace must not be committed, whatever the tests say. */
export async function objectionTo(attempt: Attempt): Promise<string | undefined> {
  const { folder, base, task, files } = attempt;
  const setting = files.find((file) => JUDGES.test(file) || (STEERS.test(file) && !isNamed(file, task)));
  if (setting) return `it changes ${setting}, which decides how the work is checked.`;
  try {
    const finding = (await gateFindings(folder, base)).find((one) => isObjection(one, task));
    return finding ? describe(finding) : await whatIsLeft(attempt);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `the change cannot be checked: ${messageOf(error)}`;
  }
}

const isNamed = (file: string, { title, details }: TaskName): boolean =>
  `${title}\n${details}`.includes(path.posix.basename(file));

/** With nobody to read them, notes on suppressions, tests and config count as much as errors. */
function isObjection({ rule, severity, file }: Finding, task: TaskName): boolean {
  if (severity === "error" || rule === "RISK-03" || rule === "W-12") return true;
  if (rule === "RISK-02") return !isNamed(file, task) && !(isLockFile(file) && !targetOf(task));
  // A person's task may well be to correct a bound.
  if (rule === "DRIFT-04" && !targetOf(task)) return false;
  return severity === "warning" && !HARMLESS.includes(rule);
}

export function findingsFor(task: TaskName, scan: Scan): Finding[] {
  const target = targetOf(task);
  return findingsIn(scan).filter(({ rule, file }) => rule === target?.rule && file === target.file);
}

async function whatIsLeft({ folder, task, before }: Attempt): Promise<string | undefined> {
  const target = targetOf(task);
  if (!target) return undefined;
  const after = await scanAll(folder);
  const [left] = findingsFor(task, after);
  if (left) return `the finding is still there: ${describe(left)}`;
  const total = (scan: Scan): number => findingsIn(scan).filter(({ rule }) => rule === target.rule).length;
  if (total(after) > total(before) - findingsFor(task, before).length) return "the finding only moved to another file.";
  const unread = ({ summary }: Scan): number => Object.values(summary.skipped).reduce((sum, count) => sum + count);
  if (unread(after) > unread(before)) return "the guards can no longer read a file, which only hides its findings.";
  if (!statOf(path.join(folder, target.file)) && !OF_NEEDLESS_FILES.test(target.rule))
    return `it removes ${target.file} instead of mending it.`;
  return undefined;
}
