import type { Config } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import type { ChangedFile } from "../git/renames.ts";
import { type GuardContext, introducedFindings, isGuarded } from "../guards/engine.ts";
import { skipByContent, skipByName } from "../guards/skip.ts";
import type { Broken, Judgement } from "../locks/commit/approved.ts";
import type { LockDiff } from "../locks/commit/diff.ts";
import { secretFindings } from "../secrets/judge.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { introducedByChange } from "./across-files.ts";
import { breachReport, locksToInspect, unsoundLocks } from "./lock-findings.ts";
import { type Outcome, type Scan, tally } from "./tally.ts";

export interface ChangeOptions {
  deep?: boolean;
  /** Whether secrets are looked for. Without it, the install decides. */
  dlp?: boolean | undefined;
  /** Which files to report on. All are compared, since a lock can move between any two. */
  covers(file: string): boolean;
}

export interface Review {
  diff: LockDiff;
  /** The changes that are this author's own. */
  changes: ChangedFile[];
  judgement: Judgement;
  /** The strictest of these sets the level of a lock finding. */
  configs: Config[];
  howToApprove(broken: Broken): string;
}

/** Runs the guards over a change whose locks have been judged, and words the findings of both. */
export async function scanChange(
  review: Review,
  context: GuardContext,
  { deep, covers, dlp = enforcedIn(context.project).dlp }: ChangeOptions,
): Promise<Scan> {
  const { diff, changes, judgement, configs, howToApprove } = review;
  const isCovered = ({ breach, diff }: Broken) =>
    [breach.lock, diff.heirOf(breach.lock)].some((lock) => lock && covers(lock.file));
  const breaches = judgement.broken.filter(isCovered).flatMap((broken) => {
    const fix = `An agent must restore the code or ask the user. To approve it as a person, ${howToApprove(broken)}`;
    return breachReport(broken, configs, fix);
  });
  const unsound = unsoundLocks(locksToInspect(diff), configs);
  const outcomes = changes
    .filter(({ file }) => covers(file))
    .flatMap((change) => {
      const { file, before, after = "" } = change;
      const secrets = dlp ? secretFindings({ file, before, after }, context.config) : [];
      const findings = [...unsound.filter((finding) => finding.file === file), ...secrets];
      const own = findings.length > 0 ? [{ file, text: after, findings }] : [];
      return [...guard(change, context), ...own];
    });
  const unlocked = judgement.unlocked.filter(isCovered).map(({ breach: { lock, what }, diff, unlocks }) => {
    const { file, line } = diff.heirOf(lock) ?? lock;
    const why = [...new Set(unlocks.map((unlock) => unlock.why))].join("; ");
    return {
      id: lock.id,
      file,
      line,
      reason: redactSecrets(lock.reason),
      what: redactSecrets(what),
      why: redactSecrets(why),
      commits: unlocks.flatMap((one) => one.commit ?? []),
    };
  });
  const across = (await introducedByChange(changes, context, { deep })).filter(
    ({ file, findings }) => covers(file) && findings.length > 0,
  );
  const chosen = [...outcomes, ...across, ...breaches].map((outcome) =>
    typeof outcome === "string"
      ? outcome
      : { ...outcome, findings: outcome.findings.filter(({ rule }) => context.only?.includes(rule) ?? true) },
  );
  return { ...tally(chosen, context.withNotes ?? false), unlocked };
}

function guard({ file, before, after }: ChangedFile, context: GuardContext): Outcome[] {
  if (after === undefined || !isGuarded(file, context.config)) return [];
  const skipped = skipByName(file, after.length) ?? skipByContent(file, after);
  return [skipped ?? { file, text: after, findings: introducedFindings({ file, before, after }, context) }];
}
