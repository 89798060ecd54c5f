import type { Project } from "../config/project.ts";
import { fingerprint } from "../core/hash.ts";
import { decodeText, encodeText } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { type Grounds, type Proposal, type ProposedFile, saveProposal } from "./proposals.ts";

export function withoutSecrets(bytes: Buffer | undefined): Buffer | undefined {
  const decoded = bytes && decodeText(bytes);
  return decoded ? encodeText({ ...decoded, text: redactSecrets(decoded.text) }) : bytes;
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
    const kept = { before: pack(withoutSecrets(before)), after: pack(withoutSecrets(after)) };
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
