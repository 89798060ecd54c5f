import type { Project } from "../../config/project.ts";
import { oneLine } from "../../core/text.ts";
import { isAmending } from "../../git/amend.ts";
import { INDEX } from "../../git/changes.ts";
import { resolveCommit } from "../../git/history.ts";
import { backingGrant, readGrants } from "../grants.ts";
import { History } from "./history.ts";
import type { Trailer } from "./trailer.ts";

/** The trailers that grants back for what the commit being amended did itself, which the index does not show. */
export function dueForAmend(project: Project): Trailer[] {
  if (!project.repository || readGrants(project).length === 0 || !isAmending()) return [];
  const parent = resolveCommit(project.repository.root, "HEAD^");
  if (!parent) return [];
  const history = new History(project);
  const diff = history.diff(parent, INDEX);
  return diff.breaches.flatMap(({ lock }) => {
    // The person unlocked it as it is at HEAD, and the trailer names it as it was before.
    const unlocked = history.diff(parent, "HEAD").heirOf(lock) ?? lock;
    const grant = backingGrant(project, unlocked, diff.changeOf(lock)?.after);
    return grant ? { id: lock.id, why: oneLine(grant.why) || "approved" } : [];
  });
}
