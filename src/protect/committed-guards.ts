import type { Project } from "../config/project.ts";
import type { Objection } from "../core/finding.ts";
import { readBlobs } from "../git/objects.ts";
import { gitPaths } from "../git/run.ts";
import { isSameVersion, type Version, versionOf } from "../watch/git-versions.ts";
import { isOwnGuard } from "./rules.ts";

// A guard is the agent's draft until it is committed. From then on it is policy, as the config is.

/** `undefined` for a guard that `revision` lacks, and outside git. */
export function committedGuard(project: Project, file: string, revision = "HEAD"): Version {
  return project.repository && versionOf(readBlobs(project.root, [`${revision}:./${file}`])[0]);
}

/** `after` is `undefined` when the guard goes, or its new text is not known. Going back to what is committed passes. */
export function guardChange(project: Project, file: string, after: Version, revision?: string): Objection[] {
  const committed = committedGuard(project, file, revision);
  if (committed === undefined || isSameVersion(committed, after)) return [];
  return [
    {
      rule: "CFG-01",
      decision: "ask",
      file,
      message: "This changes or removes a committed guard, which decides what is enforced.",
      fix: "Go ahead only if the user asked for it. If the guard is wrong, tell the user.",
    },
  ];
}

export function guardFolderRemoval(project: Project, folder: string): Objection[] {
  const files = project.repository ? gitPaths(project.root, ["ls-files", "-z", "--", folder]) : [];
  return files.filter(isOwnGuard).flatMap((file) => guardChange(project, file, undefined));
}
