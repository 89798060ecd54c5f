import type { Project } from "../../config/project.ts";
import { readText } from "../../core/files.ts";
import { isAmending } from "../../git/amend.ts";
import type { Repository } from "../../git/repository.ts";
import { git } from "../../git/run.ts";
import { isActive, readGrants } from "../grants.ts";
import { dueForAmend } from "./amended.ts";
import { approvalsAt } from "./sides.ts";
import { approvalsElsewhere } from "./staged.ts";
import { approvalsIn, formatTrailer, TRAILER, type Trailer, trailersIn } from "./trailer.ts";

/** Below this line `commit --verbose` shows the diff. */
const SCISSORS = /^\S+ -{24} >8 -{24}$/m;

/** Adds the trailers that are due to the message in `file`, or says what is wrong with those that it has. */
export function settleTrailers(file: string, projects: Project[], staged: Trailer[]): string[] {
  const repository = projects[0]?.repository;
  const [message = ""] = (readText(file) ?? "").split(SCISSORS);
  // An empty message calls the commit off, and a trailer would put it on again.
  if (!repository || isEmpty(repository, message)) return [];
  const due = [...projects.flatMap(dueForAmend), ...staged];
  const written = trailersIn(message);
  const atHead = approvalsIn(repository.root, ["--no-walk", "HEAD"]).flatMap(({ trailers }) => trailers);
  const unbacked = written.filter(({ id }) => ![...due, ...atHead].some((trailer) => trailer.id === id));
  const objections = [
    ...withoutBacking(unbacked, repository, projects).map(
      ({ id }) =>
        `LOCK-05 No grant backs the trailer "${TRAILER}: ${id}". Take it out of the message: it is added for you ` +
        `once a person has run vibelock unlock ${id}. An agent must ask the user.`,
    ),
    ...written.filter(({ why }) => why === "").map(({ id }) => `Say why after "${TRAILER}: ${id}".`),
  ];
  if (objections.length > 0) return objections;

  // An amend with a new message still holds the change that the old one's trailers were for.
  const carried = atHead.length > 0 && isAmending() ? atHead : [];
  const missing = unwritten([...carried, ...due], written);
  if (missing.length > 0) addTrailers(repository, file, missing);
  return [];
}

/** One trailer for each lock that `written` does not name. */
function unwritten(trailers: Trailer[], written: Trailer[]): Trailer[] {
  return trailers.filter(({ id }, at) => ![...written, ...trailers.slice(0, at)].some((other) => other.id === id));
}

function isEmpty({ root }: Repository, message: string): boolean {
  // Git strips comments only from a message that was edited, and marks one that was not in this way.
  const isEdited = process.env.GIT_EDITOR !== ":";
  const kept = isEdited ? git(root, ["stripspace", "--strip-comments"], { input: message }).toString() : message;
  return kept.trim() === "";
}

/** A trailer needs no change of its own if it comes along with another commit, or its lock is unlocked right now. */
function withoutBacking(trailers: Trailer[], repository: Repository, projects: Project[]): Trailer[] {
  if (trailers.length === 0) return [];
  const approvals = [...approvalsElsewhere(repository), ...approvalsAt(repository, "CHERRY_PICK_HEAD", "REBASE_HEAD")];
  const backed = new Set([
    ...approvals.flatMap((approval) => approval.trailers.map(({ id }) => id)),
    ...projects.flatMap(readGrants).flatMap((grant) => (isActive(grant) ? grant.ids : [])),
  ]);
  return trailers.filter(({ id }) => !backed.has(id));
}

function addTrailers({ root }: Repository, file: string, trailers: Trailer[]): void {
  const placement = ["--in-place", "--no-divider", "--where=end", "--if-exists=addIfDifferent", "--if-missing=add"];
  git(root, ["interpret-trailers", ...placement, ...trailers.map((one) => `--trailer=${formatTrailer(one)}`), file]);
}
