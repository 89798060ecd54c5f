import { type Command, Option } from "commander";
import { PROFILES } from "../config/installation.ts";
import { plural } from "../core/text.ts";
import { resolveScope } from "../setup/scope.ts";
import { type SetupOptions, type SetupReport, setUp } from "../setup/set-up.ts";
import { runDoctor } from "./doctor.ts";
import { type ScopeOptions, withScopeOptions } from "./options.ts";
import { colors, print, printJson, printProblem } from "./output.ts";

export function registerSetup(program: Command): void {
  const command = program
    .command("setup")
    .description("install rules and hooks for the coding agents that you use")
    .addOption(
      new Option("--profile <name>", "how much to enforce (default: core, or the installed one)").choices(PROFILES),
    );
  withScopeOptions(command)
    .option("--dlp", "look for secrets (the default)")
    .option("--no-dlp", "do not look for secrets")
    .addOption(
      new Option("--ci", "add a GitHub Actions workflow that runs the merge gate").conflicts([
        "global",
        "clean",
        "check",
      ]),
    )
    .option("--no-ci", "remove that workflow")
    .addOption(new Option("--mcp", "register vibelock's MCP server with the agents").conflicts(["clean", "check"]))
    .option("--no-mcp", "take the MCP server out again")
    .option("--dry-run", "list the changes and make none")
    .addOption(new Option("--check", "the same as vibelock doctor").conflicts(["clean", "dryRun", "profile"]))
    .addOption(new Option("--clean", "remove what setup added").conflicts("profile"))
    .action(async (options: ScopeOptions & SetupOptions & { check?: boolean }) => {
      if (options.check) return runDoctor(options);
      const report = await setUp(resolveScope(options), { ...options, agents: options.agent });
      return options.json ? printJson(report) : printReport(report, options);
    });
}

function printReport(report: SetupReport, { dryRun, clean }: SetupOptions): void {
  const { changes, hosts, problems } = report;
  printChanges(changes, dryRun);
  print(colors.bold(conclusion(report, { dryRun, clean })));
  const served = hosts.filter(({ mcp }) => mcp).map(({ title }) => title);
  if (served.length > 0) print(`The MCP server is registered with ${served.join(", ")}.`);
  for (const { title, withoutHooks } of hosts) {
    if (withoutHooks) print([`${colors.yellow("–")} ${title} has no tool hooks.`, ...withoutHooks].join("\n  "));
  }
  for (const { title, problems: own } of hosts) {
    for (const problem of own) printProblem({ ...problem, message: `${title}: ${problem.message}` });
  }
  for (const problem of problems) printProblem(problem);
  if (dryRun) return;
  if (hosts.length > 0)
    print(
      `\n${hosts.every((host) => host.withoutHooks) ? "To check it" : "To test the hooks"}: ${report.home}/bin/vibelock doctor`,
    );
  else if (changes.length > 0) print(`The runtime and the logs, which all projects share, stay in ${report.home}.`);
}

export function printChanges(changes: SetupReport["changes"], dryRun = false): void {
  const paint = { create: colors.green, update: colors.yellow, remove: colors.red };
  for (const { action, file } of dryRun ? changes : grouped(changes)) print(`  ${paint[action](action)} ${file}`);
  if (changes.length > 0) print();
}

function conclusion({ changes, hosts, profile, root }: SetupReport, { dryRun, clean }: SetupOptions): string {
  if (dryRun) return `Dry run: ${plural(changes.length, "file")} would change in ${root}.`;
  if (hosts.length === 0)
    return changes.length > 0
      ? `vibelock is removed from ${root}.`
      : `There is nothing to remove in ${root}. A global install takes --global.`;
  const state = changes.length === 0 ? "is up to date" : clean ? "stays" : "is set up";
  return `vibelock ${state} in ${root}, profile ${profile}: ${hosts.map(({ title }) => title).join(", ")}.`;
}

/** Folds like changes below one top folder, such as `.claude/`, into one line. An updated config stays in view. */
function grouped(changes: SetupReport["changes"]): SetupReport["changes"] {
  const topOf = (file: string): string =>
    /^(?:~\/(?:\.config\/|Documents\/)?)?[^/~]+\//.exec(file)?.[0] ?? folderOf(file);
  const folderOf = (file: string): string => file.slice(0, file.lastIndexOf("/") + 1);
  const groupOf = ({ action, file }: SetupReport["changes"][number]): string =>
    action === "update" && file.endsWith(".json") ? "" : topOf(file);
  return changes.flatMap((change) => {
    const folder = groupOf(change);
    const alike = changes.filter((other) => other.action === change.action && groupOf(other) === folder);
    if (alike.length <= 3 || folder === "" || folder === "~/") return change;
    return alike[0] === change ? { ...change, file: `${alike.length} files in ${folder}` } : [];
  });
}
