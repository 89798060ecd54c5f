import { loadConfig } from "../config/load.ts";
import { CONTRACT_FILE, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import { isPerson, requirePerson } from "../core/person.ts";
import { decodeText, oneLine } from "../core/text.ts";
import { isFromSetup } from "../gate/authored.ts";
import { readBlobs } from "../git/objects.ts";
import { adoptApproved } from "../protect/approve.ts";
import { ownershipOf } from "../protect/tampering.ts";
import { openCalls } from "../watch/calls.ts";
import { listPaths } from "../watch/listing.ts";
import type { Contract } from "./contract.ts";
import { isCovered } from "./exempt.ts";
import { type Proposed, proposeScope, uncommittedFiles } from "./propose.ts";
import { type Request, requested } from "./request.ts";
import { entryCovers, isExclusion } from "./scope.ts";
import { contractText, readContract, writeContract } from "./store.ts";
import { widening } from "./widening.ts";

export interface Planned {
  contract: Contract;
  /** Why each path is in the scope, where none was given. */
  proposal?: Proposed[];
  warnings: string[];
}

/** Opens a contract, or changes the open one. */
export async function plan(
  project: Project,
  request: Request,
  { dryRun = false, cwd = process.cwd() } = {},
): Promise<Planned> {
  // A person may write over a broken contract.
  const mayReplace = request.task !== undefined && isPerson();
  const current = mayReplace ? attempt(() => readContract(project)) : readContract(project);
  const contract = requested(request, current, project, realPath(cwd));
  const files = listPaths(project).filter((file) => !file.endsWith("/"));
  const hasScope = contract.allow.length + contract.intended.length > 0;
  const proposal = hasScope ? undefined : proposeScope(contract.task, project, files);
  if (proposal) contract.allow = proposal.map(({ path }) => path);
  if (!dryRun) {
    const how = current && widening(current, contract);
    if (how) requirePerson(`This ${how}, which`);
    await save(project, contract);
  }
  return { contract, ...(proposal && { proposal }), warnings: proposal ? [] : warningsOn(contract, project, files) };
}

/** Whether there was one to drop. */
export async function dropContract(project: Project): Promise<boolean> {
  if (contractText(project) === undefined) return false;
  requirePerson("Dropping a contract");
  await save(project, undefined);
  return true;
}

async function save(project: Project, contract: Contract | undefined): Promise<void> {
  writeContract(project, contract);
  // A tool call that is still running would have a person's change undone when it ends.
  if (!isPerson() || openCalls(project).length === 0) return;
  adoptApproved(project, (await loadConfig(project)).config, [CONTRACT_FILE]);
}

function warningsOn(contract: Contract, project: Project, files: string[]): string[] {
  const unmatched = contract.allow.filter((one) => !isExclusion(one) && !files.some((file) => entryCovers(one, file)));
  const outside = uncommittedFiles(project).filter((file) => !isCovered(contract, file) && !isSetUp(project, file));
  const listed = (paths: string[]): string => oneLine(paths.join(", "));
  return [
    ...(unmatched.length > 0 ? [`No file fits yet: ${listed(unmatched)}`] : []),
    ...(outside.length > 0 ? [`Already changed, and outside the scope: ${listed(outside)}`] : []),
  ];
}

/** Whether setup is why `file` differs from `HEAD`. Its files in hidden folders are never listed. */
function isSetUp({ root }: Project, file: string): boolean {
  if (!file.endsWith(".md") && !/^[^/]+\.(?:jsonc?|yml)$/.test(file)) return false;
  const after = attempt(() => readText(`${root}/${file}`));
  if (file.endsWith(".md")) return ownershipOf(file, after) !== undefined;
  const [committed] = attempt(() => readBlobs(root, [`HEAD:./${file}`])) ?? [];
  return isFromSetup({ file, formerly: file, before: committed && decodeText(committed)?.text, after });
}
