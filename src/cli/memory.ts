import type { Command } from "commander";
import { forget, remember } from "../memory/change.ts";
import { recall } from "../memory/recall.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";

export function registerMemory(program: Command): void {
  withProjectOption(program.command("remember"))
    .description("keep a fact about this project, for every agent to load")
    .argument("<fact...>")
    .action((words: string[], options: ProjectOptions) => {
      print(remember(projectOf(options), words.join(" ")) ? "Remembered." : "That is already remembered.");
    });

  withProjectOption(program.command("recall"))
    .description("list the remembered facts")
    .argument("[words...]", "only the facts that hold all of these")
    .option("--json", "print the facts as JSON")
    .action((words: string[], options: ProjectOptions & { json?: boolean }) => {
      const facts = recall(projectOf(options), words);
      if (options.json) printJson({ schema: 1, facts });
      else
        print(facts.map(({ number, text }) => `${number}. ${text}`).join("\n") || "Nothing is remembered about that.");
    });

  withProjectOption(program.command("forget"))
    .description("drop a remembered fact")
    .argument("<fact...>", "its number, or words that only it holds")
    .action((words: string[], options: ProjectOptions) =>
      print(`Forgot: ${redactSecrets(forget(projectOf(options), words.join(" ")))}`),
    );
}
