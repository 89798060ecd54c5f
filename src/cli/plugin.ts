import type { Command } from "commander";
import { packagePath } from "../core/paths.ts";
import { PLUGIN } from "../hosts/claude-code/plugin.ts";
import { installRuntime } from "../setup/runtime.ts";
import { quoteWords } from "../shell/quote.ts";
import { print, printJson } from "./output.ts";

export function registerPlugin(program: Command): void {
  program
    .command("plugin")
    .description("install the runtime that the Claude Code plugin needs, and say how to add the plugin")
    .option("--json", "print the plugin's folder as JSON")
    .action(({ json }: { json?: boolean }) => {
      installRuntime();
      const folder = packagePath("dist", PLUGIN.folder);
      if (json) return printJson({ schema: 1, folder });
      print("The runtime is installed. To add the plugin to Claude Code, run:\n");
      print(`  ${quoteWords(["claude", "plugin", "marketplace", "add", folder])}`);
      print("  claude plugin install vibelock@vibelock");
    });
}
