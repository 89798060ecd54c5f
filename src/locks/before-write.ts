import path from "node:path";
import { atConfiguredLevels, type Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readBytes } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { COPY_LIMIT } from "../core/limits.ts";
import { decodeText, encodeText } from "../core/text.ts";
import { adopt } from "../watch/adopt.ts";
import { clear } from "../watch/cleared.ts";
import { keepProposal } from "../watch/keep-proposal.ts";
import { hasChanged, type Ledger, readCopy, readLedger } from "../watch/ledger.ts";
import type { ProposedFile } from "../watch/proposals.ts";
import { judgeSteps, type Step } from "./judge.ts";
import type { Revision } from "./lock.ts";
import { mayHoldLock } from "./marker.ts";
import { refusal } from "./objections.ts";

/** Judges the files of one tool call before any is written. A refused change is kept as a proposal. */
export async function judgeWrite(project: Project, config: Config, revisions: Revision[]): Promise<Objection[]> {
  const watched = revisions.filter(({ file, before }) => !path.isAbsolute(file) && mayHoldLock(file, before ?? ""));
  // The verdict does not depend on being able to keep state.
  const ledger = attempt(() => currentLedger(project, watched));
  const steps = revisions.map((revision): Step => {
    const parsed = readCopy(project, revision.file, { stamp: ledger?.files[revision.file]?.parsed });
    return { ...revision, parsed: parsed && decodeText(parsed)?.text };
  });
  const lockFiles = (): string[] => Object.keys(attempt(() => adopt(project, "everywhere"))?.files ?? {});
  const { breaches, regenerated, unparsed } = judgeSteps(project, steps, lockFiles);
  const objections = atConfiguredLevels(
    config,
    breaches.map((breach) => refusal(breach)),
  );
  const decisions = objections.map(({ decision }) => decision);

  const isStopped = decisions.some((decision) => decision !== "warn");
  const keep = (): string =>
    keepProposal(
      project,
      "refused",
      { breaches },
      revisions.map((revision) => asProposed(project, revision)),
    );
  const isKept =
    isStopped && revisions.every(({ before = "", after = "" }) => Math.max(before.length, after.length) <= COPY_LIMIT);
  const proposal = isStopped ? ((isKept ? attempt(keep) : undefined) ?? "") : undefined;

  for (const { file, after } of decisions.includes("deny") ? [] : watched) {
    if (after === undefined) continue;
    const outcome = { parses: !unparsed.includes(file), regenerated: regenerated.filter((lock) => lock.file === file) };
    attempt(() => clear(project, file, { from: ledger?.files[file]?.stamp, after, proposal, ...outcome }));
  }
  const [first, ...others] = objections;
  if (!first || !isStopped) return objections;
  const { resendAdvice } = await import("./resend.ts");
  return [{ ...first, fix: `${first.fix} ${attempt(() => resendAdvice(steps, breaches)) ?? ""}`.trim() }, ...others];
}

function currentLedger(project: Project, watched: Revision[]): Ledger {
  const ledger = readLedger(project);
  const stale = watched.map(({ file }) => file).filter((file) => hasChanged(project, file, ledger.files[file]));
  return stale.length > 0 ? adopt(project, stale) : ledger;
}

function asProposed(project: Project, { file, after }: Revision): ProposedFile {
  const before = readBytes(path.resolve(project.root, file));
  const format = (before && decodeText(before)) ?? ({ encoding: "utf8", bom: false } as const);
  return { file, before, after: after === undefined ? undefined : encodeText({ ...format, text: after }) };
}
