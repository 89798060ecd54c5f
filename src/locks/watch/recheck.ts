import fs from "node:fs";
import path from "node:path";
import { atConfiguredLevels, type Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { statOf, writeAtomically } from "../../core/files.ts";
import type { Objection } from "../../core/finding.ts";
import { pause } from "../../core/pause.ts";
import { decodeText, encodeText } from "../../core/text.ts";
import { hasConflict } from "../conflicts.ts";
import { judgeSteps, type Step } from "../judge.ts";
import type { Breach } from "../lock.ts";
import { promptReminder, refusal, undoing, unexplained } from "../objections.ts";
import { saveProposal } from "../proposals.ts";
import { accept, changedFiles } from "./adopt.ts";
import { type Call, openCalls, readCall, saveCall } from "./calls.ts";
import { clearedChange } from "./cleared.ts";
import { survey } from "./discover.ts";
import { gitsPart } from "./git-excuse.ts";
import { type Good, type Ledger, readCopy, type Snapshot, snapshotOf, updateLedger } from "./ledger.ts";

const GIT_WAIT_MS = 3000;

export interface Recheck {
  project: Project;
  config: Config;
  call: Call;
  /** Set for an edit tool, which answers for these files alone, and has already asked what needed asking. */
  edited?: string[];
  /** A file that last changed before this is a person's doing. */
  startedAt?: number;
  /** False where a person may just as well have made the change. */
  mayUndo: boolean;
}

interface Suspect {
  step: Step;
  good: Good;
  goodBytes: Buffer;
  now: Snapshot;
}

/** Compares the files that hold locks with their good state, and undoes what broke one. */
export function recheck(request: Recheck): Objection[] {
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
    const { breaches, regenerated, unparsed } = judgeSteps(
      project,
      suspects.map(({ step }) => step),
      lockFiles,
    );

    const objections = suspects.flatMap((suspect) => {
      const { file } = suspect.step;
      const own = breaches.filter(
        ({ lock, decision }) => lock.file === file && (decision === "deny" || !request.edited),
      );
      const { remaining: broken, checkedOut } =
        own.length > 0 ? gitsPart(project, call, suspect.step, own) : { remaining: own };
      const isGitsWork = own.length > broken.length;
      const reminders = isGitsWork ? [] : regenerated.filter((lock) => lock.file === file).map(promptReminder);
      if (broken.length > 0)
        return settle(checkedOut ? withGoodText(suspect, checkedOut) : suspect, broken, ledger, request);
      accept(project, ledger, suspect.now, { parses: isGitsWork || !unparsed.includes(file) });
      return atConfiguredLevels(request.config, reminders);
    });
    tellOtherCalls(project, call, objections);
    return [...call.undone, ...objections];
  });
}

/** A changed file that needs judging. Any other is accepted on the spot. */
function suspectIn(
  file: string,
  ledger: Ledger,
  { project, call, edited, startedAt = 0 }: Recheck,
): Suspect | undefined {
  if (edited && !edited.some((own) => `${file}/`.startsWith(`${own}/`))) return undefined;
  const good = call.owed[file] ?? ledger.files[file];
  const goodBytes = readCopy(project, file, good?.stamp);
  const now = snapshotOf(project, file);
  const cleared = clearedChange(project, good, now);
  const isOlder = (now.stats?.ctimeMs ?? startedAt) < startedAt;
  if (!good || !goodBytes || isOlder || (cleared && cleared.proposal === undefined)) {
    accept(project, ledger, now, cleared);
    return undefined;
  }
  const parsed = readCopy(project, file, good.parsed);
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
  { project, config, mayUndo }: Recheck,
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
  // The proposal comes first: if it cannot be saved, nothing is overwritten.
  const latest = snapshotOf(project, step.file).bytes;
  const proposal = saveProposal(project, "undone", enforced, [{ file: step.file, before: goodBytes, after: latest }]);
  const file = path.join(project.root, step.file);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, goodBytes, good.mode);
  ledger.files[step.file] = good;
  accept(project, ledger, snapshotOf(project, step.file), { parses: good.parsed === undefined });
  return enforced.map((breach) => undoing(breach, proposal));
}

function tellOtherCalls(project: Project, own: Call, objections: Objection[]): void {
  const undone = objections.filter(({ decision }) => decision === "deny");
  for (const call of undone.length > 0 ? openCalls(project) : []) {
    if (call.key !== own.key) saveCall(project, { ...call, undone: [...call.undone, ...undone] });
  }
}

/** Halfway through someone's checkout, files match neither the old HEAD nor the new. */
function waitForGit({ repository }: Project): void {
  const deadline = Date.now() + GIT_WAIT_MS;
  while (repository && statOf(path.join(repository.gitDir, "index.lock")) && Date.now() < deadline) pause(20);
}
