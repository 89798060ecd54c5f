import { type Command, Help } from "commander";

/** The headings of `--help` and of the CLI reference, in order. A command that is in none of them is hidden. */
export const GROUPS: Record<string, string[]> = {
  "Start here": ["setup", "check", "stats", "locks"],
  "Locks and secrets": ["lock", "unlock", "relock", "secrets"],
  "Setup and config": ["doctor", "init", "template", "enforce", "unenforce", "plugin"],
  "Rules, guards and memory": ["explain", "rules", "guard", "baseline", "remember", "recall", "forget"],
  "The merge gate": ["plan", "verify"],
  Workflows: ["preflight", "route", "exec-plan", "blueprint", "optimize", "learn", "skill", "context"],
  "Reports and upkeep": ["log", "report", "grade", "history", "metrics", "gc"],
  "The watcher": ["start", "status", "stop", "watch"],
  "For other programs to start": ["mcp", "codex-proxy"],
};

export const EXAMPLES: Record<string, string> = {
  setup: "vibelock setup --profile full",
  check: "vibelock check --base-ref main",
  stats: "vibelock stats 30",
  locks: "vibelock locks review",
};

const FOOTER = `
To see a command's options: vibelock <command> --help
Exit codes: 0 done, 1 a check failed, 2 could not run.`;

export function commandsIn(program: Command, names: string[]): Command[] {
  return names.flatMap((name) => program.commands.filter((command) => command.name() === name));
}

/** Call it once the commands are added: those added later would inherit the root's layout. */
export function arrangeHelp(program: Command): void {
  for (const command of program.commands) {
    const example = EXAMPLES[command.name()];
    if (example)
      command.summary(`${command.description()}\n$ ${example}`).addHelpText("after", `\nExample:\n  ${example}`);
  }
  for (const [heading, names] of Object.entries(GROUPS)) {
    for (const command of commandsIn(program, names)) command.helpGroup(`${heading}:`);
  }
  program.addHelpText("after", FOOTER).configureHelp({
    subcommandTerm: (command) => command.name(),
    visibleCommands: () => commandsIn(program, Object.values(GROUPS).flat()),
    // Commander would order the groups as their commands were added.
    groupItems: (_added, visible, groupOf) => new Help().groupItems(visible, visible, groupOf),
  });
}
