import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { listFolder, readText, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { isObject, tryParseJson } from "../core/json.ts";
import type { Breach } from "./lock.ts";

/** A change to locked code that was refused or undone, kept whole for a person to review. */
export interface Proposal {
  version: 1;
  id: string;
  time: string;
  /** The working tree that it was made in. */
  root: string;
  origin: "refused" | "undone";
  breaches: Breach[];
  /** Contents are base64, or `null` for a file that is not there. */
  files: { file: string; before: string | null; after: string | null }[];
}

export interface ProposedFile {
  file: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
}

const fileOf = (project: Project, id: string): string => path.join(project.stateDir, "proposals", `${id}.json`);

/** The same change, sent again, stays one proposal. */
export function saveProposal(
  project: Project,
  origin: Proposal["origin"],
  breaches: Breach[],
  changes: ProposedFile[],
): string {
  const pack = (bytes: Buffer | undefined): string | null => bytes?.toString("base64") ?? null;
  const files = changes.map(({ file, before, after }) => ({ file, before: pack(before), after: pack(after) }));
  const id = fingerprint(JSON.stringify([project.root, files])).slice(0, 8);
  const proposal: Proposal = {
    version: 1,
    id,
    time: new Date().toISOString(),
    root: project.root,
    origin,
    breaches,
    files,
  };
  writePrivately(fileOf(project, id), JSON.stringify(proposal));
  return id;
}

export function filesOf({ files }: Proposal): ProposedFile[] {
  const unpack = (text: string | null): Buffer | undefined => (text === null ? undefined : Buffer.from(text, "base64"));
  return files.map(({ file, before, after }) => ({ file, before: unpack(before), after: unpack(after) }));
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
