import type { Command } from "commander";
import { loadConfig } from "../config/load.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { type Explained, explainSubject } from "../hooks/explain.ts";
import { folderNamed } from "../setup/scope.ts";
import type { Explanation } from "../shell/explain.ts";
import { quoteWords } from "../shell/quote.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

const READING_LIMIT = 40;

export function registerExplain(program: Command): void {
  withProjectOption(program.command("explain"))
    .description("show the verdict on a shell command and why, or the text of a rule")
    .argument("<command>", "a command in quotes, which is not run, or a rule ID")
    .option("--json", "print the result as JSON")
    .action(explain);
}

async function explain(subject: string, options: ProjectOptions & { json?: boolean }): Promise<void> {
  const project = projectOf(options);
  const { config, problems } = await loadConfig(project);
  for (const problem of problems) process.stderr.write(`${problem}\n`);

  const cwd = folderNamed(options.project ?? ".");
  const explained = await explainSubject(subject, { project, config, cwd });
  if (options.json) return printJson({ schema: 1, ...explained });
  return "rule" in explained ? printRule(explained) : printExplanation(explained, cwd);
}

function printRule({ rule, title, text, guards }: Explained): void {
  print(`${colors.bold(`${rule} ${title}`)}\n\n${text}`);
  if (guards.length > 0) print("\nChecked by:");
  for (const { language, severity, message } of guards)
    print(`  ${colors.dim(`${language}, ${severity}:`)} ${message}`);
}

function printExplanation({ verdict, objections, reading }: Explanation, start: string): void {
  const paint = { pass: colors.green, warn: colors.yellow, ask: colors.yellow, deny: colors.red };
  print(`Verdict: ${colors.bold(paint[verdict](verdict))}`);
  for (const { rule, decision, message, fix } of objections) {
    print(`\n${colors.bold(rule)} (${decision}) ${message}\n  Instead: ${fix}`);
  }
  if (reading.length > 0) print("\nRead as:");
  for (const { argv, cwd } of reading.slice(0, READING_LIMIT)) {
    print(
      `  ${oneLine(quoteWords(argv))}${cwd === start ? "" : colors.dim(`  (in ${oneLine(displayPath(start, cwd))})`)}`,
    );
  }
  if (reading.length > READING_LIMIT) print(`  and ${reading.length - READING_LIMIT} more`);
}
