import { type Command, Option } from "commander";
import { plural } from "../core/text.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { type EnforceReport, type EnforceRequest, enforce } from "../setup/enforce.ts";
import { resolveScope } from "../setup/scope.ts";
import { type ScopeOptions, withScopeOptions } from "./options.ts";
import { colors, print, printJson, printProblem } from "./output.ts";
import { printChanges } from "./setup.ts";

const COMMANDS = {
  enforce: "add vibelock's instructions to the agents' files, and no hooks",
  unenforce: "remove vibelock's instructions from the agents' files, and leave the hooks",
};

export function registerEnforce(program: Command): void {
  for (const [name, description] of Object.entries(COMMANDS)) {
    withScopeOptions(program.command(name).description(description))
      .addOption(new Option("--all", "the same as --agent all").conflicts("agent"))
      .option("--dry-run", "list the changes and make none")
      .action((options: ScopeOptions & { all?: boolean; dryRun?: boolean }) => {
        const agents = options.all ? INSTALLERS.map((installer) => installer.name) : options.agent;
        const request = { agents, remove: name === "unenforce", dryRun: options.dryRun };
        const report = enforce(resolveScope(options), request);
        if (options.json) return printJson(report);
        printChanges(report.changes, request.dryRun);
        print(colors.bold(conclusion(report, request)));
        for (const problem of report.problems) printProblem(problem);
      });
  }
}

function conclusion(
  { root, agents, changes }: EnforceReport,
  { remove, dryRun, agents: named }: EnforceRequest,
): string {
  if (dryRun) return `Dry run: ${plural(changes.length, "file")} would change in ${root}.`;
  if (remove && changes.length === 0) return `There are no instructions to remove in ${root}.`;
  if (remove && !named) return `The instructions are removed from ${root}. No hook was changed.`;
  const titles = INSTALLERS.filter(({ name }) => agents.includes(name)).map(({ title }) => title);
  const state = remove ? "removed from" : changes.length > 0 ? "added to" : "up to date in";
  return `The instructions are ${state} ${root}: ${titles.join(", ")}. No hook was changed.`;
}
