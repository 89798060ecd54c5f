import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { readBytes, statOf, writeAtomically } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { pause } from "../core/pause.ts";
import { type Call, openCalls, saveCall } from "./calls.ts";
import { keepProposal } from "./keep-proposal.ts";
import type { Grounds } from "./proposals.ts";

const GIT_WAIT_MS = 3000;

/** Puts `good` back, or removes the file if there was none. Returns the proposal that keeps what was there. */
export function putBack(
  project: Project,
  file: string,
  good: { bytes: Buffer; mode: number } | undefined,
  grounds: Grounds,
): string {
  const absolute = path.resolve(project.root, file);
  // The proposal comes first: if it cannot be saved, nothing is overwritten.
  const proposal = keepProposal(project, "undone", grounds, [
    { file, before: good?.bytes, after: readBytes(absolute) },
  ]);
  if (good) {
    fs.mkdirSync(path.dirname(absolute), { recursive: true });
    writeAtomically(absolute, good.bytes, good.mode);
  } else {
    fs.rmSync(absolute, { force: true });
  }
  return proposal;
}

/** Any call that was running may have been the cause, so each hears of it. */
export function tellOtherCalls(project: Project, own: Call, objections: Objection[]): void {
  const undone = objections.filter(({ decision }) => decision === "deny");
  for (const call of undone.length > 0 ? openCalls(project) : []) {
    if (call.key !== own.key) saveCall(project, { ...call, undone: [...call.undone, ...undone] });
  }
}

/** Halfway through someone's checkout, files match neither the old HEAD nor the new. */
export function waitForGit({ repository }: Project): void {
  const deadline = Date.now() + GIT_WAIT_MS;
  while (repository && statOf(path.join(repository.gitDir, "index.lock")) && Date.now() < deadline) pause(20);
}
