import type { Command } from "commander";
import { contextFor } from "../check/run.ts";
import { configuredLevel } from "../config/config.ts";
import { oneLine } from "../core/text.ts";
import { ruleCatalogue } from "../rules/catalogue.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

export function registerRules(program: Command): void {
  withProjectOption(program.command("rules"))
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
}
