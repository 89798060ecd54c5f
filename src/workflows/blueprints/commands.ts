import path from "node:path";
import { tsProjects } from "../../build/tools.ts";
import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { storedContract } from "../../contract/store.ts";
import { statOf } from "../../core/files.ts";
import { packagePath } from "../../core/paths.ts";
import { requiredCommands } from "../../gate/evidence/required.ts";
import { resolveCommit } from "../../git/history.ts";
import { projectCommands } from "../../init/commands.ts";
import { quoteWords } from "../../shell/quote.ts";

const GUARDS = /^auto:guards(?: --strict)?$/;

export const AUTO_COMMANDS = ["auto", "auto:build", "auto:test", "auto:guards", "auto:guards --strict"];

/** The line that a node's `command` stands for, or why there is none to run. */
export function resolveCommand(command: string, project: Project, config: Config): { line?: string; reason?: string } {
  const { root } = project;
  if (GUARDS.test(command)) return { line: command.replace("auto:guards", guardsCheck(project, config)) };
  if (command.startsWith("mcp:")) return { reason: "only an agent can call an MCP tool" };
  if (command === "auto") return orElse(config.commands.check || quickCheck(root), "commands.check");
  if (command === "auto:build") return orElse(projectCommands(root, config).build, "commands.build");
  if (command === "auto:test") return orElse(projectCommands(root, config).test, "commands.test");
  return { line: command };
}

function orElse(line: string | undefined, key: string): { line?: string; reason?: string } {
  return line ? { line } : { reason: `no command was found; set ${key} in vibelock.yaml` };
}

/** Judges the uncommitted change, or everything where there is no commit to compare with. */
function guardsCheck(project: Project, config: Config): string {
  if (!project.repository || !resolveCommit(project.root, "HEAD")) return "vibelock check";
  return `vibelock check --base-ref HEAD${requiredCommands(config, storedContract(project)).length > 0 ? " --run" : ""}`;
}

function quickCheck(root: string): string | undefined {
  const has = (name: string): boolean => statOf(path.join(root, name)) !== undefined;
  const lines = [
    ...(has("Cargo.toml") ? ["cargo check --quiet --all-targets"] : []),
    ...(has("tsconfig.json") ? tsProjects(root).map((project) => quoteWords(["tsc", "--noEmit", "-p", project])) : []),
    ...(has("go.mod") ? ["go vet ./..."] : []),
  ];
  return lines.join(" && ") || undefined;
}

/** Whether the command is known to leave the project's files as they are. */
export function onlyChecks(command: string): boolean {
  return (
    GUARDS.test(command) ||
    /^(?:auto|mcp:.*|vibelock check(?: (?:--staged|--strict|--all|--base-ref \w+))*)$/.test(command)
  );
}

/** In a blueprint, `vibelock` is the copy that runs it, which need not be on `PATH`. */
export function withOwnCli(line: string): string {
  if (!line.includes("vibelock")) return line;
  const words = [process.execPath, packagePath("dist", "cli.cjs")];
  if (process.platform === "win32") return line.replace(/^vibelock(?= |$)/, () => `"${words.join('" "')}"`);
  return `vibelock() { ${quoteWords(words)} "$@"; }; ${line}`;
}
