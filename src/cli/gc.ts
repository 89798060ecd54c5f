import { type Command, Option } from "commander";
import { oneLine } from "../core/text.ts";
import { collectGarbage } from "../gc/collect.ts";
import { schedule, unschedule } from "../gc/schedule/schedule.ts";
import { resolveScope, type Scope } from "../setup/scope.ts";
import { printCollected } from "./gc-view.ts";
import { type ScopeOptions, wholeNumberOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";

const IDLE_DAYS = 7;
/** A git hook inherits these, and they would make git judge every worktree by one and the same index. */
const GIT_PLACES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"];

interface GcOptions extends ScopeOptions {
  days: number;
  dryRun?: boolean;
  schedule?: boolean;
  unschedule?: boolean;
}

export function registerGc(program: Command): void {
  withProjectOption(program.command("gc"))
    .description("archive logs, prune old state, remove agents' idle worktrees, and scan for slop")
    .addOption(new Option("--global", "all your projects").conflicts("project"))
    .option("--days <number>", "how long a worktree must have been idle", wholeNumberOf("days", 0), IDLE_DAYS)
    .option("--dry-run", "say what would be done, and change nothing")
    .addOption(new Option("--schedule", "install a job that does this each week").conflicts("unschedule"))
    .option("--unschedule", "remove that job")
    .option("--json", "print the result as JSON")
    .action(async (options: GcOptions) => {
      const scope = resolveScope(options);
      if (options.schedule || options.unschedule) return changeSchedule(scope, options);
      for (const name of GIT_PLACES) delete process.env[name];
      const collected = await collectGarbage(scope.project, options);
      if (collected.problems.length > 0) process.exitCode = 2;
      return options.json ? printJson(collected) : printCollected(collected, scope);
    });
}

function changeSchedule(scope: Scope, options: GcOptions): void {
  const { dryRun = false, json } = options;
  const job = options.schedule ? schedule(scope, options) : unschedule(scope, dryRun);
  const subject = scope.project ? oneLine(scope.root, 500) : "all projects";
  const verb = options.schedule ? (dryRun ? "Would install" : "Installed") : dryRun ? "Would remove" : "Removed";
  if (json) printJson({ schema: 1, dryRun, action: options.schedule ? "schedule" : "unschedule", job: job ?? null });
  else if (!job) print(`There is no weekly job for ${subject}.`);
  else {
    print(`${verb} the weekly ${job.scheduler} job for ${subject}: ${oneLine(job.places.join(", "), 1000)}`);
    if (options.schedule && !dryRun) print(`To remove it: vibelock gc --unschedule${scope.project ? "" : " --global"}`);
  }
}
