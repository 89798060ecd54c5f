import path from "node:path";
import { scanChange } from "../../check/review.ts";
import type { FileReport } from "../../check/tally.ts";
import { configuredLevel } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { readText, statOf, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { WORKING_TREE } from "../../git/changes.ts";
import { emptyTree, gitLines, resolveCommit } from "../../git/history.ts";
import type { ChangedFile } from "../../git/renames.ts";
import type { GuardContext } from "../../guards/context.ts";
import type { Broken } from "../../locks/commit/approved.ts";
import type { LockDiff } from "../../locks/commit/diff.ts";
import { History } from "../../locks/commit/history.ts";
import { judgeRange } from "../../locks/commit/range.ts";
import { backingGrant } from "../../locks/grants.ts";
import { isProtected, protectedPath } from "../../protect/rules.ts";

/** Aider offers three rounds to mend what its lint step reports. */
const MOST_ROUNDS = 4;
const REPAIR_WINDOW_MS = 60 * 60 * 1000;

export interface Edit {
  change: ChangedFile;
  reports: FileReport[];
}

/** What Aider's latest edit did to `file`, a path from the project's root. `undefined` if it shows none. */
export async function judgeEdit(context: GuardContext, file: string): Promise<Edit | undefined> {
  const { project, config } = context;
  const history = new History(project);
  const base = baseOfEdit(history, file);
  const diff = history.diff(base, WORKING_TREE);
  const change = changeTo(diff, file);
  // A repair is a change like any other, and must not be reported as one that breaks the lock again.
  const bases = reportedBases(project, file);
  const earlier = bases.flatMap((commit) => attempt(() => history.diff(commit, WORKING_TREE)) ?? []);
  if (!change || earlier.some((since) => !changeTo(since, file))) return undefined;

  const isAllowed = (broken: Broken): boolean =>
    earlier.some((since) => isIntact(since, broken)) ||
    backingGrant(project, broken.breach.lock, broken.diff.changeOf(broken.breach.lock)?.after) !== undefined;
  const scan = await scanChange(
    {
      diff,
      changes: diff.changes,
      judgement: { broken: judgeRange(history, base).broken.filter((one) => !isAllowed(one)), unlocked: [] },
      configs: [config],
      howToApprove: ({ breach }) => `undo the edit, and first run: vibelock unlock ${breach.lock.id}`,
    },
    context,
    { covers: (one) => one === file },
  );
  const reports = [...protectedFile(context, file), ...scan.reports];
  if (reports.length > 0) {
    const state = { version: 1, bases: [...new Set([...bases, base])].slice(-MOST_ROUNDS) };
    writePrivately(stateFile(project, file), JSON.stringify(state));
  }
  return { change, reports };
}

const changeTo = (diff: LockDiff, file: string): ChangedFile | undefined =>
  diff.changes.find((change) => change.file === file);

/** Aider commits the user's pending changes, then its edit, and then lints, unless commits are off or refused. */
function baseOfEdit(history: History, file: string): string {
  const { root } = history.repository;
  const head = resolveCommit(root, "HEAD");
  if (!head) return emptyTree(root);
  const isMerge = resolveCommit(root, "HEAD^2") !== undefined;
  if (isMerge || changeTo(history.diff(head, WORKING_TREE), file)) return head;
  // A first commit may as well be the user's import, or the cut-off end of a shallow clone.
  return resolveCommit(root, "HEAD^") ?? (isSignedByAider(root) ? emptyTree(root) : head);
}

function isSignedByAider(root: string): boolean {
  const lines = gitLines(root, ["log", "-1", "--format=%an%n%cn%n%B"]);
  return lines.some((line) => /\(aider\)$|^aider: |^Co-authored-by: aider\b/i.test(line));
}

function protectedFile({ config }: GuardContext, file: string): FileReport[] {
  const { rule, message } = protectedPath(file, "edit changes a protected file");
  const level = configuredLevel(config, rule, file);
  if (!isProtected(config, file) || level === "off" || level === "note") return [];
  const fix = "Put it back as it was. If the task needs it changed, ask the user.";
  return [{ file, text: "", findings: [{ rule, severity: "error", file, line: 1, column: 1, message, fix }] }];
}

/** Whether the lock is now as it was at the start of `since`. */
function isIntact(since: LockDiff, { breach, diff }: Broken): boolean {
  const now = diff.heirOf(breach.lock);
  const old = now && since.before.find((lock) => since.heirOf(lock)?.id === now.id);
  return old !== undefined && !since.breachOf(old);
}

function stateFile({ root, stateDir }: Project, file: string): string {
  return path.join(stateDir, "aider", `${fingerprint(path.join(root, file))}.json`);
}

/** The commits from before the edits of `file` that were reported lately. */
function reportedBases(project: Project, file: string): string[] {
  const state = stateFile(project, file);
  if (Date.now() - (statOf(state)?.mtimeMs ?? 0) > REPAIR_WINDOW_MS) return [];
  const { bases } = asObject(tryParseJson(readText(state)));
  return asArray(bases).filter((base): base is string => typeof base === "string" && /^[0-9a-f]+$/.test(base));
}
