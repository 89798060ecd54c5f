import type { Command } from "commander";
import { examine, type Health } from "../setup/doctor.ts";
import { resolveScope } from "../setup/scope.ts";
import { type ScopeOptions, withScopeOptions } from "./options.ts";
import { colors, print, printJson, printProblem } from "./output.ts";

export function registerDoctor(program: Command): void {
  withScopeOptions(program.command("doctor"))
    .description("prove that each agent's hooks work, and find what would switch them off")
    .action(runDoctor);
}

export async function runDoctor(options: ScopeOptions): Promise<void> {
  const health = await examine(resolveScope(options), options.agent);
  if (options.json) printJson(health);
  else printHealth(health);
  process.exitCode = health.ok ? 0 : 1;
}

function printHealth({ scope, profile, hosts, problems }: Health): void {
  if (profile) print(`${scope === "global" ? "Global" : "Project"} install, profile ${colors.bold(profile)}\n`);
  for (const { title, ok, withoutHooks, mcp, problems: own } of hosts) {
    const proof = withoutHooks
      ? `${colors.yellow("–")} ${title}: set up, but it has no tool hooks`
      : `${colors.green("✓")} ${title}: its hook refused a test command`;
    print(ok ? proof : `${colors.red("✗")} ${title}`);
    for (const line of withoutHooks ?? []) print(`  ${line}`);
    if (mcp) print(`  The MCP server is registered in ${mcp}.`);
    for (const problem of own) printProblem(problem, "  ");
  }
  for (const problem of problems) printProblem(problem);
}
