import type { Command } from "commander";
import { contextFor } from "../check/run.ts";
import { configuredLevel } from "../config/config.ts";
import { oneLine } from "../core/text.ts";
import { ruleCatalogue } from "../rules/catalogue.ts";
import { type Coverage, ruleCoverage } from "../rules/coverage.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

export function registerRules(program: Command): void {
  const command = program.command("rules").description("list the rules, and which of them a guard enforces");
  withProjectOption(command.command("list", { isDefault: true }))
    .description("list the rules, and the level at which check reports each")
    .option("--json", "print the rules as JSON")
    .action(async (options: ProjectOptions & { json?: boolean }) => {
      const { config, ownGuards } = await contextFor(projectOf(options));
      const rules = ruleCatalogue(ownGuards).map((rule) => ({
        ...rule,
        configured: configuredLevel(config, rule.id) ?? null,
      }));
      if (options.json) return printJson({ schema: 1, rules });
      const width = Math.max(...rules.map(({ id }) => id.length));
      for (const [at, { id, title, topic, guards, configured }] of rules.entries()) {
        if (topic !== rules[at - 1]?.topic) print(`${at > 0 ? "\n" : ""}${colors.underline(topic)}`);
        const level = configured ?? [...new Set(guards.map(({ severity }) => severity))].join(", ");
        print(`  ${colors.bold(id.padEnd(width))}  ${oneLine(title)}${level && colors.dim(`  (${level})`)}`);
      }
      print("\nvibelock explain <ID> says more about one.");
    });

  withProjectOption(command.command("coverage"))
    .description("show rules without a guard, and guards without a rule")
    .option("--json", "print the result as JSON")
    .action(async (options: ProjectOptions & { json?: boolean }) => {
      const { config, ownGuards } = await contextFor(projectOf(options));
      const coverage = ruleCoverage(config, ownGuards);
      return options.json ? printJson({ schema: 1, ...coverage }) : printCoverage(coverage);
    });
}

function printCoverage({ total, guarded, switchedOff, rulesWithoutGuard, guardsWithoutRule }: Coverage): void {
  print(`${guarded.length} of ${total} rules are enforced by a code guard, a hook or the merge gate.`);
  if (switchedOff.length > 0) printSection("Switched off in the config", switchedOff);
  printSection("Rules without a guard", rulesWithoutGuard);
  printSection(
    "Guards without a rule",
    guardsWithoutRule.map(({ id, guard, message }) => ({ id, title: `${message} (${guard})` })),
  );
}

function printSection(heading: string, rows: { id: string; title: string }[]): void {
  print(`\n${colors.underline(heading)}: ${rows.length || "none"}`);
  const width = Math.max(...rows.map(({ id }) => id.length));
  for (const { id, title } of rows) print(`  ${colors.bold(id.padEnd(width))}  ${oneLine(title)}`);
}
