import { entryFor, type Invocation, programName } from "../invocation.ts";
import { DOWNLOADED, resolveFrom } from "../value.ts";
import type { Launch } from "../wrappers/launch.ts";
import { launchesOf } from "../wrappers/launches.ts";
import { BUILTINS } from "./builtins.ts";
import { outputOf } from "./output.ts";
import { inSubshell, readScript } from "./process.ts";
import { NO_INPUT, type Shell, STEP, UNKNOWN_OUTPUT } from "./reading.ts";
import { contentOf } from "./redirections.ts";
import { environmentOf, startingState, withVariable } from "./state.ts";

const OTHER_INTERPRETER = /^#!(?!.*\b(?:ba|da|z|k)?sh\b)/;

/** Records one run of a program, follows whatever that runs in turn, and returns what it would print. */
export function readInvocation(argv: string[], source: string, shell: Shell): string {
  const { reading, state, stdin, redirections, hasOwnTerminal } = shell;
  const [name = "", ...args] = argv;
  const program = programName(name);
  const env = environmentOf(state);
  const invocation = { program, file: name, args, env, cwd: state.cwd, stdin, hasOwnTerminal, redirections, source };
  reading.spend(costOf(invocation) + state.variables.size * 4);
  reading.invocations.push(invocation);

  const builtin = entryFor(BUILTINS, name);
  if (builtin) {
    // Each argument may set a variable, which copies them all.
    reading.spend(args.length * (state.variables.size * 4 + args.length));
    shell.state = builtin(args, shell) ?? shell.state;
    return "";
  }
  const written = name.includes("/") ? contentOf(name, shell) : undefined;
  const launches: Iterable<Launch> =
    written === undefined || OTHER_INTERPRETER.test(written)
      ? launchesOf(reading.config, invocation, (file) => contentOf(file, shell))
      : [{ script: written, parameters: argv }];
  let output: string | undefined;
  for (const launch of launches) output = (output ?? "") + reading.nested(() => follow(launch, invocation, shell));
  output ??= outputOf(invocation, shell) ?? UNKNOWN_OUTPUT;
  reading.spend(output.length / 10);
  return output;
}

/** The work that wrappers and rules may go on to do with an invocation. Any argument can be a path from `cwd`. */
function costOf({ args, cwd, env, stdin, redirections }: Invocation): number {
  const size = (values: string[]): number => values.reduce((sum, value) => sum + value.length, 0);
  const texts = [...env.values(), ...redirections.map(({ path }) => path)];
  return STEP + size(args) + size(texts) + ((args.length + 1) * cwd.length) / 2 + stdin.text.length / 10;
}

function follow(launch: Launch, parent: Invocation, shell: Shell): string {
  if (launch.inPlace) return read(launch, parent.source, shell);
  return inSubshell(shell, (child) => {
    const cwd = resolveFrom(parent.cwd, launch.cwd ?? ".");
    // Functions are all passed on, as if exported.
    child.state = { ...startingState(cwd, launch.env ?? parent.env), functions: shell.state.functions };
    if (launch.makesTerminal) child.hasOwnTerminal = true;
    if (launch.takesStdin) child.stdin = NO_INPUT;
    return read(launch, launch.source ?? parent.source, child);
  });
}

function read(launch: Launch, source: string, shell: Shell): string {
  if ("argv" in launch) return launch.argv.length > 0 ? readInvocation(launch.argv, source, shell) : UNKNOWN_OUTPUT;
  if (launch.script.trim() === DOWNLOADED) return readInvocation([DOWNLOADED], source, shell);
  if (launch.parameters) {
    const [name = "sh", ...rest] = launch.parameters;
    shell.state = withVariable(withVariable(shell.state, "0", [name]), "@", rest);
  }
  return readScript(launch.script, shell);
}
