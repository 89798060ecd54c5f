import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { listFolder, readText, writePrivately } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import type { Breach } from "../locks/lock.ts";

/** Why a change was stopped: the locks that it broke, or the other rules. */
export interface Grounds {
  breaches: Breach[];
  objections?: Objection[];
}

/** A change that was refused or undone, kept whole for a person to review. */
export interface Proposal extends Grounds {
  version: 1;
  id: string;
  time: string;
  /** The working tree that it was made in. */
  root: string;
  /** What became of the change. One that git `discarded` was a person's. */
  origin: "refused" | "undone" | "discarded";
  /** Contents are base64, or `null` for a file that is not there. Secrets in them are `redacted`. */
  files: { file: string; before: string | null; after: string | null; redacted?: boolean }[];
}

export interface ProposedFile {
  file: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
  redacted?: boolean;
}

const fileOf = (project: Project, id: string): string => path.join(project.stateDir, "proposals", `${id}.json`);

export function saveProposal(project: Project, proposal: Proposal): void {
  writePrivately(fileOf(project, proposal.id), JSON.stringify(proposal));
}

export function filesOf({ files }: Proposal): ProposedFile[] {
  const unpack = (text: string | null): Buffer | undefined => (text === null ? undefined : Buffer.from(text, "base64"));
  return files.map(({ before, after, ...rest }) => ({ ...rest, before: unpack(before), after: unpack(after) }));
}

/** This working tree's proposals, oldest first. */
export function readProposals(project: Project): Proposal[] {
  const folder = path.dirname(fileOf(project, ""));
  return listFolder(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => tryParseJson(readText(path.join(folder, name))))
    .filter((stored): stored is Proposal => isObject(stored) && stored.version === 1 && stored.root === project.root)
    .sort((a, b) => a.time.localeCompare(b.time));
}

export function discardProposal(project: Project, id: string): void {
  fs.rmSync(fileOf(project, id), { force: true });
}
