import type { Command } from "commander";
import { CONTRACT_FILE } from "../config/project.ts";
import { type Contract, RISK_LEVELS } from "../contract/contract.ts";
import { dropContract, plan } from "../contract/plan.ts";
import type { Proposed } from "../contract/propose.ts";
import type { Request } from "../contract/request.ts";
import { contractText, readContract } from "../contract/store.ts";
import { gateProjectOf, type ProjectOptions, repeated, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";
import { printRedacted, shown } from "./redacted.ts";

type Options = ProjectOptions & Request & { json?: boolean; dryRun?: boolean };

const withCommonOptions = (command: Command): Command =>
  withProjectOption(command).option("--json", "print the result as JSON");

export function registerPlan(program: Command): void {
  const command = withCommonOptions(program.command("plan"))
    .description("open a contract that keeps a task in scope, or change the open one")
    .option("--task <text>", "what is to be done")
    .option("--allow <globs...>", "the files that it may change; proposed if you name none")
    .option("--add <globs...>", "allow these as well")
    .option("--intended <files...>", "the files that it is expected to change")
    .option("--require <commands>", "commands that must pass on the final code", repeated)
    .option("--risk <level>", RISK_LEVELS.join(", "))
    .option("--interface <names...>", "exported names, or files, whose interface may change")
    .option("--notes <text>", "add a note for the reviewer", repeated)
    .option("--dry-run", "show the contract, and record nothing")
    .action(open);
  withCommonOptions(command.command("show"))
    .description("show the open contract")
    .action(() => show(command.opts()));
  withCommonOptions(command.command("done"))
    .description("drop the contract, which only a person can do")
    .action(() => done(command.opts()));
}

async function open(options: Options): Promise<void> {
  const { json, dryRun = false, project, ...request } = options;
  if (Object.keys(request).length === 0 && readContract(gateProjectOf(options))) return show(options);
  const { contract, proposal, warnings } = await plan(gateProjectOf(options), request, { dryRun });
  if (json) return printRedacted({ contract, recorded: !dryRun, proposal: proposal ?? null, warnings });
  printContract(contract, proposal);
  print();
  for (const warning of warnings) print(`${colors.yellow("!")} ${shown(warning)}`);
  if (proposal) print("This scope is a proposal from the repository. Narrow it with --allow, or widen it with --add.");
  print(dryRun ? "Nothing was recorded." : `Recorded in ${CONTRACT_FILE}. A person ends it with: vibelock plan done`);
}

function show(options: Options): void {
  const project = gateProjectOf(options);
  const contract = readContract(project);
  const inherited = !contract && contractText(project) !== undefined;
  if (options.json) printRedacted({ contract: contract ?? null, inherited });
  else if (contract) printContract(contract);
  else if (inherited) print(`No contract is open here. Git brought ${CONTRACT_FILE} from another working tree.`);
  else print('No contract is open. Open one with: vibelock plan --task "…"');
}

async function done(options: Options): Promise<void> {
  if (options.dryRun) return show(options);
  const dropped = await dropContract(gateProjectOf(options));
  if (options.json) printJson({ schema: 1, dropped });
  else print(dropped ? "The contract is dropped." : "No contract is open.");
}

function printContract(contract: Contract, proposal?: Proposed[]): void {
  const rows = {
    Task: [contract.task],
    Allowed: proposal?.map(({ path, why }) => `${path} (${why})`) ?? contract.allow,
    Intended: contract.intended,
    Required: contract.require,
    Interfaces: contract.interfaces,
    Risk: [contract.risk],
    Notes: contract.notes.split("\n").filter(Boolean),
  };
  for (const [label, items] of Object.entries(rows)) {
    for (const [at, item] of items.entries()) print(`${colors.dim((at === 0 ? label : "").padEnd(12))}${shown(item)}`);
  }
}
