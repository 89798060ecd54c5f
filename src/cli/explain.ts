import type { Command } from "commander";
import type { Config } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { shellObjections } from "../hooks/shell-objections.ts";
import { type RuleEntry, ruleCatalogue } from "../rules/catalogue.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { folderNamed } from "../setup/scope.ts";
import { type Explanation, explanationOf } from "../shell/explain.ts";
import { quoteWords } from "../shell/quote.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

const READING_LIMIT = 40;

type Explained = Pick<RuleEntry, "title" | "text" | "guards"> & { rule: string };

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

  const catalogue = ruleCatalogue((await loadOwnGuards(project)).guards);
  const rule = ruleNamed(subject, config, catalogue);
  if (rule) return options.json ? printJson({ schema: 1, ...rule }) : printRule(rule);
  const ids = [...catalogue, ...config.shell.rules].map(({ id }) => id);
  if (looksLikeId(subject, ids))
    throw new UserError(`There is no rule "${subject}". ${suggestion(subject.toUpperCase(), ids)}`);

  const { profile, dlp } = enforcedIn(project);
  const context = { cwd: folderNamed(options.project ?? "."), project, config, dlp };
  const objections = (await shellObjections([subject], context)).map((objection) =>
    profile === "strict" && objection.decision === "warn" ? { ...objection, decision: "deny" as const } : objection,
  );
  const explanation = await explanationOf(redactSecrets(subject), objections, context);
  return options.json ? printJson(explanation) : printExplanation(explanation, context.cwd);
}

/** In lower case it takes a known prefix, as `gcc-12` is a command. */
function looksLikeId(subject: string, ids: string[]): boolean {
  const prefix = /^([a-z]+-)\d+$/i.exec(subject)?.[1]?.toUpperCase();
  return prefix !== undefined && (subject.startsWith(prefix) || ids.some((id) => id.startsWith(prefix)));
}

function ruleNamed(id: string, config: Config, catalogue: RuleEntry[]): Explained | undefined {
  const own = config.shell.rules.find((rule) => rule.id === id);
  if (own) return { rule: id, title: "(from vibelock.yaml)", text: `${own.message} ${own.alternative}`, guards: [] };
  const entry = catalogue.find((rule) => rule.id === id.toUpperCase());
  return entry && { rule: entry.id, title: entry.title, text: entry.text, guards: entry.guards };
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
