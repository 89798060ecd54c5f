import type { Command } from "commander";
import { quietingOf } from "../events/quiet.ts";
import { collectStats } from "../events/stats.ts";
import { logScopeOf, withLogOptions } from "./log-options.ts";
import { parseDays, projectOf, type ScopeOptions } from "./options.ts";
import { printJson } from "./output.ts";
import { printStats } from "./stats-view.ts";

export function registerStats(program: Command): void {
  withLogOptions(program.command("stats"))
    .description("show what the hooks did")
    .argument("[days]", "how far to look back", parseDays, 7)
    .action(async (days: number, options: ScopeOptions) => {
      const counted = await collectStats(logScopeOf(options), days, options.agent);
      const project = options.global ? undefined : projectOf(options);
      const noisy = counted.noisy.map((hits) => ({ ...hits, quiet: quietingOf(hits.rule, project) }));
      if (options.json) printJson({ ...counted, noisy });
      else printStats({ ...counted, noisy }, options);
    });
}
