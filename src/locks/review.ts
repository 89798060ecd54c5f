import fs from "node:fs";
import path from "node:path";
import { applyPatch, createTwoFilesPatch, FILE_HEADERS_ONLY, structuredPatch } from "diff";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readBytes, writeAtomically } from "../core/files.ts";
import { decodeText, encodeText } from "../core/text.ts";
import { REDACTION_MARK } from "../secrets/redact.ts";
import { withoutSecrets } from "../watch/keep-proposal.ts";
import { discardProposal, filesOf, type Proposal, type ProposedFile, readProposals } from "../watch/proposals.ts";
import { compareSteps } from "./judge.ts";
import { endGrant, grantFor } from "./unlock.ts";

export interface Review {
  proposal: Proposal;
  /** `current`: its files are as it found them. `stale`: they have changed, and it still fits. `conflicting`: it does not. */
  state: "current" | "stale" | "conflicting";
  /** What applying it would do now; if it is conflicting, what it once would have done. */
  changes: ProposedFile[];
  diff: string;
}

const textOf = (bytes: Buffer | undefined): string | undefined => bytes && decodeText(bytes)?.text;
const isSame = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

/** The proposals that would still change something. */
export function pendingReviews(project: Project): Review[] {
  return readProposals(project)
    .map((proposal) => reviewOf(project, proposal))
    .filter(({ changes }) => changes.some(({ before, after }) => !isSame(before, after)));
}

function reviewOf(project: Project, proposal: Proposal): Review {
  const proposed = filesOf(proposal);
  const rebased = proposed.flatMap(
    (change) => rebase(change, readBytes(path.resolve(project.root, change.file))) ?? [],
  );
  const fits = rebased.length === proposed.length;
  const changes = fits ? rebased : proposed;
  const isCurrent = changes.every(({ file, before }, at) => isSame(withoutSecrets(file, before), proposed[at]?.before));
  return {
    proposal,
    state: fits ? (isCurrent ? "current" : "stale") : "conflicting",
    changes,
    diff: changes.map(diffOf).join(""),
  };
}

/** The same change, made to what the file holds now. */
function rebase({ file, before, after, redacted }: ProposedFile, now: Buffer | undefined): ProposedFile | undefined {
  if (redacted) return withSecretsBack({ file, before, after }, now);
  if (isSame(before, now) || isSame(after, now)) return { file, before: now, after };
  const [from, to, current] = [textOf(before), textOf(after), now && decodeText(now)];
  if (from === undefined || to === undefined || !current) return undefined;
  const text = applyPatch(current.text, structuredPatch(file, file, from, to, "", "", { context: 2 }));
  return text === false ? undefined : { file, before: now, after: encodeText({ ...current, text }) };
}

/** A proposal has no secrets. It can still be applied if each line that had one is unchanged, and so on the disk. */
function withSecretsBack(change: ProposedFile, now: Buffer | undefined): ProposedFile | undefined {
  const masked = withoutSecrets(change.file, now);
  const result = rebase(change, masked);
  const [real, hidden, decoded] = [
    textOf(now)?.split("\n"),
    textOf(masked)?.split("\n"),
    result?.after && decodeText(result.after),
  ];
  if (!decoded || !real || real.length !== hidden?.length) return undefined;
  const originals = hidden.flatMap((line, at) => (line === real[at] ? [] : { line, original: real[at] ?? "" }));
  const lines = decoded.text
    .split("\n")
    .map((line) => (line === originals[0]?.line ? (originals.shift()?.original ?? "") : line));
  const text = lines.join("\n");
  const isWhole =
    originals.length === 0 && text.split(REDACTION_MARK).length === (textOf(now) ?? "").split(REDACTION_MARK).length;
  return isWhole ? { file: change.file, before: now, after: encodeText({ ...decoded, text }) } : undefined;
}

function diffOf({ file, before, after }: ProposedFile): string {
  const [from, to] = [before ? `a/${file}` : "/dev/null", after ? `b/${file}` : "/dev/null"];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY, stripTrailingCr: true };
  return createTwoFilesPatch(
    from,
    to,
    textOf(withoutSecrets(file, before)) ?? "",
    textOf(withoutSecrets(file, after)) ?? "",
    undefined,
    undefined,
    options,
  );
}

/** Writes what the person was shown, and leaves grants behind so that it can be committed. */
export function applyReview(project: Project, { proposal, state, changes }: Review, why: string): void {
  const pathOf = (file: string): string => path.resolve(project.root, file);
  if (state === "conflicting" || changes.some(({ file, before }) => !isSame(before, readBytes(pathOf(file))))) {
    throw new UserError(`Proposal ${proposal.id} is stale: its files have changed since. Nothing was applied.`);
  }
  const steps = changes.map(({ file, before, after }) => ({ file, before: textOf(before), after: textOf(after) }));
  const grants = compareSteps(steps).breaches.map(({ lock }) => grantFor(project, lock, why, 0));
  for (const { file, after } of changes) {
    if (after) fs.mkdirSync(path.dirname(pathOf(file)), { recursive: true });
    if (after) writeAtomically(pathOf(file), after);
    else fs.rmSync(pathOf(file), { force: true });
  }
  for (const grant of grants) endGrant(project, grant);
  discardProposal(project, proposal.id);
}
