import fs from "node:fs";
import path from "node:path";
import { contextFor } from "../../check/run.ts";
import { projectAt } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { pathWithTools, runUntil, shellLine } from "../../core/run.ts";
import { environmentFor } from "../../gate/mutation/environment.ts";
import { projectCommands } from "../../init/commands.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import type { Runner } from "./runner.ts";

/** The build, the tests and what the gate requires, as the project at `folder` has them. */
export async function commandsIn(folder: string): Promise<string[]> {
  const { config } = await contextFor(projectAt(folder));
  const { build, test } = projectCommands(folder, config);
  if (!test) {
    const advice = "Set commands.test in vibelock.yaml and commit it.";
    throw new UserError(`No test command was found in ${folder}, so no fix could be verified. ${advice}`);
  }
  return [...new Set([...(build ? [build] : []), test, ...config.gate.requiredCommands])];
}

/** Runs them in the workspace until one does not pass, and says which. */
export async function firstFailure(
  runner: Runner,
  commands: string[],
  deadline: number,
  logName: string,
): Promise<string | undefined> {
  fs.rmSync(path.join(runner.tools, "python"), { recursive: true, force: true });
  fs.mkdirSync(runner.tools, { recursive: true });
  const isolated = environmentFor(runner.repository.root, runner.workspace, runner.tools);
  const env = { ...isolated, PATH: pathWithTools(runner.folder, isolated.PATH) };
  const log = path.join(runner.logs, logName);
  fs.writeFileSync(log, "");
  for (const command of commands) {
    const { status, output } = await runUntil(deadline, shellLine(command), runner.folder, { env });
    fs.appendFileSync(log, redactSecrets(`$ ${command}\n${output}\n`));
    const how = { passed: undefined, failed: "fails", missing: "is not installed", late: "ran out of time" }[status];
    if (how) return `\`${redactSecrets(command)}\` ${how} (logs/${logName}).`;
  }
  return undefined;
}
