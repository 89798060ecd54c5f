import { atConfiguredLevels } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { decodeText, encodeText, hasConflict } from "../core/text.ts";
import { accept, changedFiles } from "../watch/adopt.ts";
import { isPersonsChange, type Recheck, readCall } from "../watch/calls.ts";
import { clearedChange } from "../watch/cleared.ts";
import { survey } from "../watch/discover.ts";
import { indexStamp } from "../watch/git-state.ts";
import { gitVersions } from "../watch/git-versions.ts";
import { type Good, type Ledger, readCopy, type Snapshot, snapshotOf, updateLedger } from "../watch/ledger.ts";
import { putBack, tellOtherCalls, waitForGit } from "../watch/undo.ts";
import { gitsPart, keepDiscarded, taintNewStash } from "./git-excuse.ts";
import { judgeSteps, type Step } from "./judge.ts";
import type { Breach } from "./lock.ts";
import { promptReminder, refusal, undoing, unexplained } from "./objections.ts";

interface Suspect {
  step: Step;
  good: Good;
  goodBytes: Buffer;
  now: Snapshot;
}

/** Compares the files that hold locks with their good state, and undoes what broke one. */
export function recheckLocks(request: Recheck): Objection[] {
  const { project } = request;
  waitForGit(project);
  return updateLedger(project, (ledger) => {
    // Another hook may have added to the call while this one waited its turn.
    const call = readCall(project, request.call.key) ?? request.call;
    const files = new Set([...changedFiles(project, ledger), ...Object.keys(call.owed)]);
    const suspects = [...files].flatMap((file) => suspectIn(file, ledger, { ...request, call }) ?? []);
    const lockFiles = (): string[] => {
      for (const file of survey(project, ledger)) accept(project, ledger, snapshotOf(project, file));
      return Object.keys(ledger.files);
    };
    const steps = suspects.map(({ step }) => step);
    const { breaches, regenerated, unparsed } = judgeSteps(project, steps, lockFiles);

    const objections = suspects.flatMap((suspect) => {
      const { file } = suspect.step;
      const own = breaches.filter(
        ({ lock, decision }) => lock.file === file && (decision === "deny" || !request.edited),
      );
      const git = own.length > 0 ? gitVersions(project, call, file, ledger.taintedStashes) : undefined;
      const { remaining: broken, checkedOut } = gitsPart(git, suspect.step, own);
      if (git && broken.length === 0) keepDiscarded(project, suspect.step, suspect.goodBytes, suspect.now, git, own);
      const isGitsWork = own.length > broken.length;
      const reminders = isGitsWork ? [] : regenerated.filter((lock) => lock.file === file).map(promptReminder);
      if (broken.length > 0)
        return settle(checkedOut ? withGoodText(suspect, checkedOut) : suspect, broken, ledger, request);
      accept(project, ledger, suspect.now, { parses: isGitsWork || !unparsed.includes(file) });
      return atConfiguredLevels(request.config, reminders);
    });
    taintNewStash(project, call, ledger, steps);
    tellOtherCalls(project, call, objections);
    return objections;
  });
}

/** A changed file that needs judging. Any other is accepted on the spot. */
function suspectIn(file: string, ledger: Ledger, request: Recheck): Suspect | undefined {
  const { project, call, edited } = request;
  if (edited && !edited.some((own) => `${file}/`.startsWith(`${own}/`))) return undefined;
  const good = call.owed[file] ?? ledger.files[file];
  const goodBytes = readCopy(project, file, good);
  const now = snapshotOf(project, file);
  const cleared = clearedChange(project, good, now);
  if (!good || !goodBytes || isPersonsChange(request, now.stats) || (cleared && cleared.proposal === undefined)) {
    accept(project, ledger, now, cleared);
    return undefined;
  }
  const parsed = readCopy(project, file, { stamp: good.parsed });
  const step = {
    file,
    before: decodeText(goodBytes)?.text,
    after: now.text,
    parsed: parsed && decodeText(parsed)?.text,
  };
  return { step, good, goodBytes, now };
}

function withGoodText(suspect: Suspect, text: string): Suspect {
  const format = decodeText(suspect.goodBytes);
  return format ? { ...suspect, goodBytes: encodeText({ ...format, text }) } : suspect;
}

function settle(
  suspect: Suspect,
  broken: Breach[],
  ledger: Ledger,
  { project, config, call, mayUndo }: Recheck,
): Objection[] {
  const { step, good, goodBytes, now } = suspect;
  const enforced = broken.filter((breach) =>
    atConfiguredLevels(config, [refusal(breach)]).some(({ decision }) => decision !== "warn"),
  );
  // Someone may be resolving it. The good state stays, to judge the result by.
  if (hasConflict(step.after)) return [];
  if (!mayUndo || enforced.length === 0) {
    accept(project, ledger, now);
    return mayUndo
      ? atConfiguredLevels(
          config,
          broken.map((breach) => refusal(breach)),
        )
      : enforced.map(unexplained);
  }
  const proposal = putBack(project, step.file, { bytes: goodBytes, mode: good.mode }, { breaches: enforced });
  ledger.files[step.file] = good;
  accept(project, ledger, snapshotOf(project, step.file), { parses: good.parsed === undefined });
  // Such a file reads as if it were gone. PowerShell's `>>` makes one.
  const cause = now.bytes &&
    now.text === undefined && { what: "leaves bytes that are not text, as mixing encodings does" };
  return enforced.map((breach) => undoing({ ...breach, ...cause }, proposal, call.indexStamp !== indexStamp(project)));
}
