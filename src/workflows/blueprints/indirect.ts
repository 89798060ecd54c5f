import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { parseContract } from "../../contract/parse.ts";
import { contractText } from "../../contract/store.ts";
import { requiredCommands } from "../../gate/evidence/required.ts";
import { readCommand } from "../../shell/reader/read.ts";
import { vibelockArgumentsOf } from "../../shell/vibelock/call.ts";

export function requiredIn(project: Project, config: Config): string[] {
  const contract = contractText(project);
  return requiredCommands(config, contract === undefined ? undefined : parseContract(contract));
}

/** `line`, and the lines that it would have `vibelock verify` or `check --run` start, which the guard must see too. */
export async function linesStartedBy(line: string, project: Project, config: Config): Promise<string[]> {
  const lines = new Set([line]);
  for (const each of lines) {
    const { invocations } = await readCommand(each, { cwd: project.root, project, config });
    for (const [command, ...args] of invocations.map((invocation) => vibelockArgumentsOf(invocation) ?? [])) {
      const given = command === "verify" ? args.filter((arg) => !arg.startsWith("-")) : [];
      const runsRequired = command === "verify" || (command === "check" && args.includes("--run"));
      for (const started of [...given, ...(runsRequired ? requiredIn(project, config) : [])]) lines.add(started);
    }
  }
  return [...lines];
}
