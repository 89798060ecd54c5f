import type { Project } from "../config/project.ts";
import { fingerprint } from "../core/hash.ts";
import { isSettingsFile, replaceCredentials } from "../secrets/in-settings.ts";
import { REDACTION_MARK, redactSecrets } from "../secrets/redact.ts";
import { rewritten } from "../secrets/withhold.ts";
import { type Grounds, type Proposal, type ProposedFile, saveProposal } from "./proposals.ts";

export function withoutSecrets(file: string, bytes: Buffer | undefined): Buffer | undefined {
  const marked = (one: string): string => (one.includes(REDACTION_MARK) ? one : `${REDACTION_MARK}credential]`);
  const redact = (text: string): string =>
    isSettingsFile(file) ? replaceCredentials(redactSecrets(text), marked) : redactSecrets(text);
  return bytes && rewritten(bytes, redact);
}

/** Returns its ID. The same change, sent again, stays one proposal. */
export function keepProposal(
  project: Project,
  origin: Proposal["origin"],
  grounds: Grounds,
  changes: ProposedFile[],
): string {
  const pack = (bytes: Buffer | undefined): string | null => bytes?.toString("base64") ?? null;
  const files = changes.map(({ file, before, after }) => {
    const kept = { before: pack(withoutSecrets(file, before)), after: pack(withoutSecrets(file, after)) };
    return { file, ...kept, redacted: kept.before !== pack(before) || kept.after !== pack(after) };
  });
  const id = fingerprint(JSON.stringify([project.root, files])).slice(0, 8);
  const breaches = grounds.breaches.map((breach) => ({
    ...breach,
    lock: { ...breach.lock, reason: redactSecrets(breach.lock.reason) },
  }));
  saveProposal(project, {
    version: 1,
    id,
    time: new Date().toISOString(),
    root: project.root,
    origin,
    ...grounds,
    breaches,
    files,
  });
  return id;
}
