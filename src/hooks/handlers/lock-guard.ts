import { messageOf } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { displayPath } from "../../core/paths.ts";
import { mayHoldLock } from "../../locks/marker.ts";
import type { Handler } from "../context.ts";

/** Refuses a write that would break a lock. An edit that cannot be previewed is left to `watch`. */
export const handle: Handler = async ({ preview, project, config }) => {
  // Judged as no change, such a file still has its good state noted.
  const unfit = preview().unfit.map((path) => ({ path, before: readText(path), after: readText(path) }));
  const changes = [
    ...preview().changes,
    ...unfit.filter(({ path }) => !preview().changes.some((change) => change.path === path)),
  ];
  const revisions = changes.map(({ path, before, after }) => ({
    file: displayPath(project.root, path),
    before,
    after,
  }));
  const locked = revisions.find(({ file, before }) => mayHoldLock(file, before ?? ""));
  if (!locked) return [];
  try {
    const { judgeWrite } = await import("../../locks/enforce.ts");
    return await judgeWrite(project, config, revisions);
  } catch (error) {
    // Unlike other faults, this one does not let the call go on.
    const message = `This file has locks, and they could not be checked: ${messageOf(error)}`;
    return [
      { rule: "LOCK-01", decision: "deny", file: locked.file, message, fix: "Ask the user to run `vibelock doctor`." },
    ];
  }
};
