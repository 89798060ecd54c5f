import { type Command, Option } from "commander";
import { UserError } from "../core/errors.ts";
import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { PLANS_FOLDER } from "../workflows/exec-plan/folder.ts";
import { initPlan, type Start } from "../workflows/exec-plan/init.ts";
import { STATUSES } from "../workflows/exec-plan/parse.ts";
import { type Standing, standingOf } from "../workflows/exec-plan/status.ts";
import { changePlan, existingPlanFile, plansInHand, readPlan } from "../workflows/exec-plan/store.ts";
import { type Update, updated } from "../workflows/exec-plan/update.ts";
import { type ProjectOptions, projectOf, repeated, withProjectOption } from "./options.ts";
import { colors, print } from "./output.ts";
import { printRedacted, shown } from "./redacted.ts";

type Options = ProjectOptions & { json?: boolean };

const WHICH = `a name in ${PLANS_FOLDER}, a title or a path (default: the one that is not done)`;
const WHAT_TO_RECORD = "Say what to record: --done, --reopen, --add, --note, --next, --status or --section.";
const MOST_LINES = 30;

export function registerExecPlan(program: Command): void {
  const plans = program.command("exec-plan").description("keep a plan that another conversation can resume");
  const subcommand = (name: string): Command =>
    withProjectOption(plans.command(name)).option("--json", "print the result as JSON");
  subcommand("init")
    .description(`start a plan in ${PLANS_FOLDER}`)
    .argument("<title...>", "what will be true when it is done, or a document such as SPEC.md")
    .option("--file <plan>", "a name or a path, in place of one made from the title")
    .option("--purpose <text>", "what someone can do afterwards")
    .option("--step <text>", "a step; repeat it for more", repeated)
    .action(async (title: string[], options: Options & Start) => {
      const standing = standingOf(await initPlan(projectOf(options), title.join(" "), options));
      if (options.json) printRedacted({ plan: standing });
      else printStanding(standing);
    });
  subcommand("status")
    .alias("list")
    .description("show the progress and the next step")
    .argument("[plan]", WHICH)
    .action(status);
  subcommand("update")
    .description("record progress, and leave the rest of the file as it is")
    .argument("[plan]", WHICH)
    .option("--done <step>", "tick a step, named by its number, its label or some of its words", repeated)
    .option("--reopen <step>", "clear a step's tick", repeated)
    .option("--add <text>", "add a step", repeated)
    .showHelpAfterError(WHAT_TO_RECORD)
    .option("--note <text>", "add a decision, a surprise or a result to the journal", repeated)
    .option("--next <text>", "say where to resume within a step")
    .addOption(new Option("--status <name>", "set the status").choices(STATUSES))
    .option("--section <name>", "the section that --text is added to")
    .option("--text <markdown>", "what to add to that section")
    .action(update);
}

function status(name: string | undefined, options: Options): void {
  const project = projectOf(options);
  const plans = (name === undefined ? plansInHand(project) : [readPlan(project, existingPlanFile(project, name))]).map(
    standingOf,
  );
  const plan = plans.length === 1 ? plans[0] : undefined;
  if (options.json) printRedacted({ plan: plan ?? null, candidates: plan ? [] : plans });
  else if (plan) printStanding(plan);
  else if (plans.length === 0)
    print(`There is no plan in ${PLANS_FOLDER}. Start one with: vibelock exec-plan init "…"`);
  else {
    for (const one of plans) print(`${headline(one)}${one.next ? `. Next: ${shown(one.next.text)}` : ""}`);
    print("Name one to see more.");
  }
}

function update(name: string | undefined, options: Options & Update): void {
  const { json, project: _, ...request } = options;
  if (Object.keys(request).length === 0) throw new UserError(WHAT_TO_RECORD);
  const project = projectOf(options);
  const names = name === undefined ? plansInHand(project).map(({ file }) => `${project.root}/${file}`) : [name];
  const [only] = names;
  if (only === undefined)
    throw new UserError(`There is no plan in ${PLANS_FOLDER}. Name one, or run vibelock exec-plan init.`);
  if (names.length > 1)
    throw new UserError(`${PLANS_FOLDER} has several plans. Name one: see vibelock exec-plan status.`);
  const { changed, ...stored } = changePlan(project, existingPlanFile(project, only), (plan) => updated(plan, request));
  const plan = standingOf(stored);
  if (json) printRedacted({ plan, changed });
  else {
    print(`${headline(plan)}${changed ? "" : ". Nothing had to change."}`);
    printNext(plan);
    if (plan.hint && request.done && request.next === undefined)
      print("If that is out of date, replace it with --next.");
  }
}

const headline = ({ file, status, steps }: Standing): string =>
  `${colors.bold(shown(file))}: ${shown(status)}, ${steps.filter(({ done }) => done).length} of ${steps.length} done`;

function printStanding(plan: Standing): void {
  const { title, purpose, steps, next, journal, emptySections } = plan;
  const brief = (text: string): string => oneLine(redactSecrets(text), 400);
  print(headline(plan));
  for (const text of [title, purpose]) if (text) print(brief(text));
  print();
  // A long plan is shown around its next step.
  const at = steps.findIndex(({ id }) => id === next?.id);
  const from = Math.max(0, Math.min(at - 5, steps.length - MOST_LINES));
  const listed = steps.slice(from, from + MOST_LINES);
  for (const { id, done, text } of listed) print(`  [${done ? "x" : " "}] ${id.padEnd(4)} ${brief(text)}`);
  if (listed.length < steps.length) print(colors.dim(`  and ${steps.length - listed.length} more in the file`));
  for (const entry of journal) print(`${colors.dim("Journal:")} ${brief(entry)}`);
  if (emptySections.length > 0) print(`${colors.dim("Still empty:")} ${emptySections.join(", ")}`);
  print();
  printNext(plan);
}

function printNext({ next, hint, status, steps }: Standing): void {
  if (status === "blocked") print("The plan is blocked. See the journal before you go on.");
  if (next) print(`${colors.bold("Next:")} ${next.id} (line ${next.line}) ${shown(next.text)}`);
  else if (steps.length > 0 && steps.every(({ done }) => done)) print("Every step is done.");
  else print('Next: list the steps, with vibelock exec-plan update --add "…"');
  const details = redactSecrets(next?.details?.text ?? "")
    .split("\n")
    .filter(Boolean);
  for (const line of details.slice(0, MOST_LINES)) print(`  ${shown(line)}`);
  if (details.length > MOST_LINES) print(`  The rest is below line ${next?.details?.line}.`);
  if (hint) print(`The plan says to resume with: ${shown(hint)}`);
}
