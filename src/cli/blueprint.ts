import type { Command } from "commander";
import type { Config } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { isPerson } from "../core/person.ts";
import { shellObjections } from "../hooks/shell-objections.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { blueprintsIn, type Entry, findBlueprint, readBlueprint } from "../workflows/blueprints/library.ts";
import { reportOf } from "../workflows/blueprints/report.ts";
import { runBlueprint } from "../workflows/blueprints/run.ts";
import type { Setting } from "../workflows/blueprints/steps.ts";
import { type Listed, printEnding, printList, printResult, printStart } from "./blueprint-view.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { printJson } from "./output.ts";

interface Options extends ProjectOptions {
  json?: boolean;
  dryRun?: boolean;
  agent?: string;
}

/** Commands and agents inherit this list of the blueprints that they run in. */
const RUNNING = "VIBELOCK_BLUEPRINTS";

export function registerBlueprint(program: Command): void {
  const blueprint = program.command("blueprint").description("list and run pipelines of commands and agent prompts");
  withProjectOption(blueprint.command("list"))
    .description("show the built-in blueprints and the project's own")
    .option("--json", "print the result as JSON")
    .action(list);
  withProjectOption(blueprint.command("run"))
    .description("run a blueprint's nodes in order")
    .argument("<name>", "a name from the list, or the path of a JSON file")
    .option("--agent <name>", "claude-code or codex, or none to skip agent nodes (default: the first that is set up)")
    .option("--dry-run", "check the blueprint and show its nodes, but run none")
    .option("--json", "print the result as JSON")
    .showHelpAfterError("For the names, run vibelock blueprint list.")
    .action(run);
}

function list(options: Options): void {
  const { root } = projectOf(options);
  const blueprints = blueprintsIn(root).map((entry) => listed(root, entry));
  if (blueprints.some(({ error }) => error)) process.exitCode = 2;
  if (options.json) printJson({ schema: 1, blueprints });
  else printList(blueprints);
}

function listed(root: string, entry: Entry): Listed {
  const { name, source } = entry;
  try {
    const { description, trigger, nodes } = readBlueprint(root, entry);
    const about = { description: redactSecrets(description), trigger: redactSecrets(trigger) };
    return { name, source, ...about, nodes: nodes.length, error: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { name, source, description: "", trigger: "", nodes: 0, error: error.message };
  }
}

async function run(name: string, options: Options): Promise<void> {
  const { json, agent, dryRun = false } = options;
  const project = projectOf(options);
  const entry = findBlueprint(project.root, name);
  const blueprint = readBlueprint(project.root, entry);
  const { config, problems } = await loadConfig(project);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  const running = process.env[RUNNING]?.split("\n") ?? [];
  const identity = JSON.stringify([project.root, entry.path]);
  if (running.includes(identity)) throw new UserError("This blueprint is already running, and cannot start itself.");
  process.env[RUNNING] = [...running, identity].join("\n");

  const progress = json ? {} : { onStart: printStart, onResult: printResult };
  const setting = { project, config, agent, judge: shellGuard(project, config), ...progress };
  const result = await runBlueprint(blueprint, setting, dryRun);
  if (json) printJson(reportOf(blueprint, result, dryRun));
  else printEnding(blueprint, result, dryRun);
  if (result.error) throw new UserError(result.error);
  if (result.abortedBy) process.exitCode = 1;
}

/** Hooks see only `vibelock blueprint run`, so its commands get their verdict here. Only a person can answer an "ask". */
function shellGuard(project: Project, config: Config): Setting["judge"] {
  const { profile, dlp } = enforcedIn(project);
  const refuses = { deny: true, ask: !isPerson(), warn: profile === "strict" };
  return async (line) =>
    (await shellObjections([line], { cwd: project.root, project, config, dlp })).map(
      ({ rule, decision, message, fix }) => ({
        refuses: refuses[decision],
        text: redactSecrets(
          `${rule}: ${message} ${decision === "ask" && refuses.ask ? "A person at a terminal may run this blueprint." : fix}`,
        ),
      }),
    );
}
