import type { Project } from "../../config/project.ts";
import { attempt, messageOf } from "../../core/errors.ts";
import { isWithin, realPath } from "../../core/paths.ts";
import { DAY_MS } from "../../core/time.ts";
import { git } from "../../git/run.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { lastActivity } from "./activity.ts";
import { agentWorktrees, type Worktree } from "./list.ts";
import { reasonsToKeep } from "./unsaved.ts";

export interface WorktreeOutcome {
  path: string;
  agent: string;
  /** `null` if git could not read the worktree. */
  idleDays: number | null;
  /** An `active` one is in use, or was lately. A `kept` one is idle, and has `reasons`. */
  status: "removed" | "kept" | "active";
  reasons: string[];
}

export interface SweepOptions {
  days: number;
  dryRun?: boolean;
}

/** Removes the agents' idle worktrees that hold nothing of their own. Their branches stay. */
export function sweepWorktrees(project: Project, options: SweepOptions): WorktreeOutcome[] {
  const current = [project.root, attempt(() => realPath(process.cwd())) ?? project.root];
  return agentWorktrees(project).map((worktree) => {
    const isCurrent = current.some((folder) => isWithin(worktree.root, folder));
    const { idleDays, status, reasons } = sweep(worktree, isCurrent, options);
    return { path: worktree.root, agent: worktree.agent, idleDays, status, reasons: reasons.map(redactSecrets) };
  });
}

function sweep(worktree: Worktree, isCurrent: boolean, options: SweepOptions): Omit<WorktreeOutcome, "path" | "agent"> {
  let idleDays: number | null = null;
  try {
    const idle = (Date.now() - lastActivity(worktree)) / DAY_MS;
    idleDays = Math.max(0, Math.floor(idle));
    if (isCurrent || idle < options.days) return { idleDays, status: "active", reasons: [] };
    const reasons = reasonsToKeep(worktree);
    if (reasons.length > 0) return { idleDays, status: "kept", reasons };
    // Never forced: git looks once more, and refuses if work has appeared in the meantime.
    const remove = ["-c", "status.showUntrackedFiles=normal", "worktree", "remove", "--", worktree.root];
    if (!options.dryRun) git(worktree.main, remove);
    return { idleDays, status: "removed", reasons };
  } catch (error) {
    return { idleDays, status: "kept", reasons: [messageOf(error).replace("git -c ", "git worktree remove ")] };
  }
}
