import { type Command, Option } from "commander";
import { ALL_PROJECTS, type LogScope } from "../events/projects.ts";
import { HOST_NAMES, parseAgents, projectOf, type ScopeOptions, withProjectOption } from "./options.ts";

/** The flags that say whose events a command reads. */
export function withLogOptions(command: Command): Command {
  return withProjectOption(command)
    .addOption(new Option("--global", "all your projects").conflicts("project"))
    .option("--agent <list>", `only ${HOST_NAMES.join(", ")}, separated by commas`, parseAgents)
    .option("--json", "print the result as JSON");
}

export function logScopeOf(options: ScopeOptions): LogScope {
  return options.global ? ALL_PROJECTS : projectOf(options).stateDir;
}
