import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { notesFolder, spareFolder } from "../config/spare.ts";
import { listFolder, readText, writePrivately } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import type { Breach } from "../locks/lock.ts";

/** Why a change was stopped: the locks that it broke, or the other rules. */
export interface Grounds {
  breaches: Breach[];
  objections?: Objection[];
  /** The agent's reason, if it asked for the change instead of trying it. */
  why?: string;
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

const fileOf = (folder: string, id: string): string => path.join(folder, "proposals", `${id}.json`);

/** With those that were kept while the state folder could not be written. */
function storedFiles(project: Project): string[] {
  return [project.stateDir, spareFolder(project)].flatMap((folder) => {
    if (!folder) return [];
    const names = listFolder(path.join(folder, "proposals")).filter((name) => name.endsWith(".json"));
    return names.map((name) => path.join(folder, "proposals", name));
  });
}

export function saveProposal(project: Project, proposal: Proposal): void {
  writePrivately(fileOf(notesFolder(project), proposal.id), JSON.stringify(proposal));
}

export function filesOf({ files }: Proposal): ProposedFile[] {
  const unpack = (text: string | null): Buffer | undefined => (text === null ? undefined : Buffer.from(text, "base64"));
  return files.map(({ before, after, ...rest }) => ({ ...rest, before: unpack(before), after: unpack(after) }));
}

/** This working tree's proposals, oldest first. */
export function readProposals(project: Project): Proposal[] {
  return [...new Map(storedFiles(project).map((file) => [path.basename(file), file])).values()]
    .map((file) => tryParseJson(readText(file)))
    .filter((stored): stored is Proposal => isObject(stored) && stored.version === 1 && stored.root === project.root)
    .sort((a, b) => a.time.localeCompare(b.time));
}

export function discardProposal(project: Project, id: string): void {
  for (const folder of [spareFolder(project), project.stateDir]) {
    if (folder) fs.rmSync(fileOf(folder, id), { force: true });
  }
}
