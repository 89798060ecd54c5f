import path from "node:path";
import { messageOf } from "../core/errors.ts";
import { listFolder } from "../core/files.ts";
import { unschedule } from "../gc/schedule/schedule.ts";
import type { Problem } from "../hosts/installer.ts";
import type { Step } from "./commit.ts";
import { recordFileFor } from "./consent.ts";
import { type Scope, shown, userScope } from "./scope.ts";

interface Removal {
  changes: { action: Step["action"]; file: string }[];
  problems: Problem[];
}

/** Removes the scope's weekly `gc`. The job for all projects also goes with the last install. */
export function removeWeeklyJobs(scope: Scope, dryRun = false): Removal {
  const record = recordFileFor(scope.project?.root);
  const isLast = !listFolder(path.dirname(record)).some(
    (name) => /^\w+\.json$/.test(name) && name !== path.basename(record),
  );
  const removal: Removal = { changes: [], problems: [] };
  for (const one of scope.project && isLast ? [scope, userScope()] : [scope]) {
    try {
      const job = unschedule(one, dryRun);
      if (job?.scheduler === "cron") removal.changes.push({ action: "update", file: "crontab" });
      else for (const file of job?.places ?? []) removal.changes.push({ action: "remove", file: shown(scope, file) });
    } catch (error) {
      removal.problems.push({
        severity: "warning",
        message: `The weekly job could not be removed: ${messageOf(error)}`,
        fix: `Mend that, and run vibelock gc --unschedule${one.project ? "" : " --global"}.`,
      });
    }
  }
  return removal;
}
