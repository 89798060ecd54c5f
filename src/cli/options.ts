import { type Command, InvalidArgumentError, Option } from "commander";
import { type Project, projectAt, projectFor } from "../config/project.ts";
import { suggestion } from "../core/nearest.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { folderNamed } from "../setup/scope.ts";

export interface ScopeOptions {
  agent?: string[];
  global?: boolean;
  project?: string;
  json?: boolean;
}

export const HOST_NAMES = INSTALLERS.map(({ name }) => name);

/** The flags that say which install a command is about. */
export function withScopeOptions(command: Command): Command {
  return command
    .option("--agent <list>", `${HOST_NAMES.join(", ")}, separated by commas, or all`, parseAgents)
    .addOption(new Option("--global", "all your projects, through the agents' user-level files").conflicts("project"))
    .option("--project <dir>", "the project, if not the one you are in")
    .option("--json", "print the result as JSON");
}

export function parseAgents(list: string, earlier: string[] = []): string[] {
  const names = list.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0) throw new InvalidArgumentError("Name at least one agent.");
  const unknown = names.find((name) => name !== "all" && !HOST_NAMES.includes(name));
  if (unknown !== undefined) throw new InvalidArgumentError(suggestion(unknown, [...HOST_NAMES, "all"]));
  return names.includes("all") ? HOST_NAMES : [...earlier, ...names];
}

export interface ProjectOptions {
  project?: string;
}

export function withProjectOption(command: Command): Command {
  return command.option("--project <dir>", "the project, if not the one you are in");
}

export function projectOf({ project = "." }: ProjectOptions): Project {
  return projectFor(folderNamed(project));
}

/** For a flag that may be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** As `check` and `setup` read the flag: the folder named is the project, even if it is not set up. */
export function gateProjectOf(options: ProjectOptions): Project {
  return options.project === undefined ? projectOf(options) : projectAt(folderNamed(options.project));
}

export function wholeNumberOf(things: string, least = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
    throw new InvalidArgumentError(`Give a whole number of ${things}, from ${least}.`);
  };
}

export const parseDays = wholeNumberOf("days");
