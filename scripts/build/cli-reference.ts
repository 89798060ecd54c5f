import { type Command, Help } from "commander";
import { commandsIn, EXAMPLES, GROUPS } from "../../src/cli/help.ts";
import { loadProgram } from "../../src/cli/program.ts";

const INTRODUCTION = `# CLI reference

<!-- \`npm run docs\` writes this page from the commands in src/cli. -->

Every command takes \`--help\`, and \`vibelock --version\` prints the version. Many also take these two:

| Flag | Meaning |
| --- | --- |
| \`--project <dir>\` | The project, if not the one you are in |
| \`--json\` | Prints the result as JSON, with \`"schema": 1\` |

## Exit codes

| Code | Meaning |
| --- | --- |
| 0 | Done |
| 1 | It ran, and what it checks is not in order. Only the commands that say so below use it. |
| 2 | It could not run: a wrong flag, a broken config, a missing file. The cause is on stderr. |`;

/** What a command's exit code can mean besides "done" and "could not run". */
const EXITS: Record<string, string> = {
  setup: "Exits with 1 only under `--check`, as `doctor` does.",
  check: "Exits with 1 on an error, and under `--strict` on a warning too.",
  doctor: "Exits with 1 if an agent is not guarded.",
  "guard new": "Exits with 1 if the guard fails on its examples, and is therefore not written.",
  "guard test": "Exits with 1 if a guard fails on an example.",
  verify: "Exits with 1 if a command fails.",
  "blueprint list": "Exits with 2 if a blueprint is malformed.",
  "blueprint run": "Exits with 1 if a node aborted the run.",
  "optimize run": "Exits with 1 if it stopped for lack of progress or of a cost figure, or the finish found a problem.",
  "skill new": "Exits with 1 if the draft has a problem.",
  "skill check": "Exits with 1 if a skill has a problem.",
  metrics: "Exits with 2 if a push fails, or a project cannot be read.",
  gc: "Exits with 2 if a step failed. The others still ran.",
  watch: "Exits with 2 if the watcher ends without being asked to.",
  "codex-proxy": "Exits with Codex's code, or 128 plus the number of the signal that ended Codex.",
};

const COMMON = ["--project <dir>", "--json"];

const help = new Help();

const escaped = (text: string): string => text.replace(/[<*]/g, "\\$&");
const sentence = (text: string): string => escaped(text).replace(/^./, (first) => first.toUpperCase());
const row = (...cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function tableOf(command: Command): string | undefined {
  const options = command.options.filter(({ hidden, flags }) => !hidden && !COMMON.includes(flags));
  const rows = [
    ...help.visibleArguments(command).map((one) => [one.name(), help.argumentDescription(one)] as const),
    ...options.map((one) => [one.flags, help.optionDescription(one)] as const),
  ].map(([term, meaning]) => row(`\`${term}\``, escaped(meaning)));
  return rows.length > 0 ? [row("Argument or flag", "Meaning"), row("---", "---"), ...rows].join("\n") : undefined;
}

function synopsisOf(command: Command, name: string): string {
  const has = (flag: string): boolean => command.options.some(({ flags }) => flags === flag);
  const own = command.options.some(({ flags }) => !COMMON.includes(flags)) ? ["OPTIONS"] : [];
  const usage = command
    .usage()
    .replace("[options]", [...own, ...COMMON.filter(has)].map((flag) => `[${flag}]`).join(" "))
    .replace("[command]", command.options.length > 0 ? "" : command.commands.map((one) => one.name()).join("|"));
  return `vibelock ${name} ${usage}`.replace(/ +/g, " ").trim();
}

function sectionsOf(command: Command, name = command.name()): string[] {
  const prose = [
    `${sentence(command.description())}.`,
    command.alias() && `Its alias is \`${command.alias()}\`.`,
    EXAMPLES[name] && `For example: \`${EXAMPLES[name]}\`.`,
    EXITS[name],
  ];
  const own = [
    `### ${name}`,
    `\`${synopsisOf(command, name)}\``,
    prose.filter(Boolean).join(" "),
    tableOf(command) ?? [],
  ];
  return [...own.flat(), ...command.commands.flatMap((inner) => sectionsOf(inner, `${name} ${inner.name()}`))];
}

export async function cliReference(): Promise<string> {
  const program = await loadProgram();
  const groups = Object.entries(GROUPS);
  const contents = groups.map(([heading, names]) => row(heading, names.map((one) => `[${one}](#${one})`).join(", ")));
  const parts = [
    INTRODUCTION,
    "## Commands",
    [row("Group", "Commands"), row("---", "---"), ...contents].join("\n"),
    ...groups.flatMap(([heading, names]) => [
      `## ${heading}`,
      ...commandsIn(program, names).flatMap((command) => sectionsOf(command)),
    ]),
  ];
  return `${parts.join("\n\n")}\n`;
}
