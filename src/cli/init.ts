import type { Command } from "commander";
import { loadConfig } from "../config/load.ts";
import { projectAt } from "../config/project.ts";
import { displayPath } from "../core/paths.ts";
import { projectCommands } from "../init/commands.ts";
import { type InitOptions, type InitResult, initProject } from "../init/init.ts";
import { PRESETS } from "../init/presets.ts";
import { CONTEXTS, contextText, TEMPLATES, templateText } from "../init/templates.ts";
import { folderNamed } from "../setup/scope.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

type Options = ProjectOptions & { json?: boolean };

export function registerInit(program: Command): void {
  withProjectOption(program.command("init"))
    .description("write a vibelock.yaml that fits this project")
    .option("--preset <name>", `${PRESETS.join(", ")}; detected if not given`)
    .option("--dry-run", "print the file and write nothing")
    .option("--force", "replace an existing vibelock.yaml")
    .option("--json", "print the result as JSON")
    .action(init);

  withProjectOption(program.command("template"))
    .description("print a template for instructions, a rule, a skill or a plan")
    .argument("[name]", "without one, list them")
    .option("--json", "print the result as JSON")
    .action(template);

  program
    .command("context")
    .description("print a way of working, to add to an agent's prompt")
    .argument("<profile>", CONTEXTS.join(", "))
    .showHelpAfterError(`The profiles are ${CONTEXTS.join(", ")}.`)
    .option("--json", "print the profile as JSON")
    .action((name: string, options: Options) => printText(name, contextText(name), options));
}

function init(options: Options & InitOptions): void {
  // As for `setup`, a folder that is named is the project, whatever lies above it.
  const project = options.project === undefined ? projectOf({}) : projectAt(folderNamed(options.project));
  const result = initProject(project, options);
  for (const warning of result.warnings) process.stderr.write(`vibelock: ${warning}\n`);
  if (options.json) printJson({ schema: 1, ...result });
  else if (options.dryRun) process.stdout.write(result.text);
  else printSummary(result);
}

function printSummary({ file, outcome, preset, detected }: InitResult): void {
  const shown = displayPath(process.cwd(), file);
  const verb = outcome === "created" ? "Wrote" : "Replaced";
  print(outcome === "unchanged" ? `${shown} is up to date.` : `${verb} ${shown} with the ${preset} preset.`);
  const facts = {
    Languages: detected.languages.join(", "),
    Frameworks: detected.frameworks.join(", "),
    Packages: detected.packageManagers.join(", "),
    Build: detected.commands.build,
    Test: detected.commands.test,
  };
  for (const [label, value] of Object.entries(facts)) if (value) print(`  ${colors.dim(label.padEnd(10))}  ${value}`);
  print("vibelock check reports on the code, and vibelock setup installs the hooks.");
}

async function template(name: string | undefined, options: Options): Promise<void> {
  if (name !== undefined) {
    const project = projectOf(options);
    const { config } = await loadConfig(project);
    printText(name, templateText(name, projectCommands(project.root, config)), options);
  } else if (options.json) {
    printJson({ schema: 1, templates: TEMPLATES.map(({ name, saveAs }) => ({ name, saveAs })) });
  } else {
    print(colors.dim(`${"Template".padEnd(15)}Save as`));
    for (const { name, saveAs } of TEMPLATES) print(name.padEnd(15) + saveAs);
  }
}

function printText(name: string, text: string, { json }: Options): void {
  if (json) printJson({ schema: 1, name, text });
  else process.stdout.write(text);
}
