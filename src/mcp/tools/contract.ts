import { z } from "zod";
import { CONTRACT_FILE } from "../../config/project.ts";
import { RISK_LEVELS } from "../../contract/contract.ts";
import { plan } from "../../contract/plan.ts";
import { contractText, readContract } from "../../contract/store.ts";
import { UserError } from "../../core/errors.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { fileIn } from "../places.ts";
import { defineTool, shortList, shortText } from "../tool.ts";

export const openContract = defineTool({
  name: "vibelock_open_contract",
  title: "Open a task contract",
  description:
    "Record what a task may change, before you start it. The hooks and the gate then hold you to that scope. Called again with the same task, it can narrow the contract. Only a person can widen, replace or end it, with `vibelock plan`, so name every file that you need, or try `dryRun` first.",
  input: {
    task: shortText.describe("What is to be done, in a sentence."),
    allow: shortList
      .optional()
      .describe("Files, folders or globs that it may change. Default: proposed from the task."),
    intended: shortList.optional().describe("The files that it is expected to change."),
    require: shortList.optional().describe("Commands that must pass on the final code. They are not run."),
    interfaces: shortList.optional().describe("Exported names, or files, whose interface may change."),
    risk: z.enum(RISK_LEVELS).optional().describe("Default: standard."),
    notes: shortList.optional().describe("For the reviewer."),
    dryRun: z.boolean().optional().describe("Show the contract, and record nothing."),
  },
  effect: "adds",
  async run({ interfaces, dryRun = false, ...request }, project) {
    fileIn(project, CONTRACT_FILE);
    if (request.require?.some((command) => redactSecrets(command) !== command)) {
      throw new UserError("A required command holds what looks like a secret. Refer to it by its variable's name.");
    }
    const planned = await plan(project, { ...request, interface: interfaces }, { dryRun, cwd: project.root });
    return { recorded: !dryRun, ...planned };
  },
});

export const showContract = defineTool({
  name: "vibelock_show_contract",
  title: "Show the task contract",
  description:
    "Read the open task contract: its task, the files that may change and the commands that must pass. `contract` is null if none is open.",
  input: {},
  effect: "reads",
  run(_, project) {
    fileIn(project, CONTRACT_FILE);
    const contract = readContract(project);
    return { contract: contract ?? null, inherited: !contract && contractText(project) !== undefined };
  },
});
