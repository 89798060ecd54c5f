import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { COMMAND_LIMIT } from "../../core/limits.ts";
import type { Invocation } from "../invocation.ts";
import { withModules } from "../lazy.ts";
import { unmarked } from "../value.ts";
import { windowsShellFor } from "../windows/signs.ts";
import { readInvocation } from "./invoke.ts";
import { inSubshell, readScript } from "./process.ts";
import { NO_INPUT, OutOfWork, Reading, type Shell } from "./reading.ts";
import { startingState } from "./state.ts";
import { walk } from "./walk.ts";

export interface ShellContext {
  cwd: string;
  project: Project;
  config: Config;
}

export interface CommandLine {
  /** In the order in which they would start. A wrapper comes just before what it runs. */
  invocations: Invocation[];
  /** Why a part went unread, as the end of the sentence "The command …". */
  gap: string | undefined;
  syntaxError?: string | undefined;
}

/** Every program that a command line might run. Nothing is executed, and no file is read. */
export async function readCommand(command: string, context: ShellContext): Promise<CommandLine> {
  if (command.length > COMMAND_LIMIT) return { invocations: [], gap: "is over a million characters long" };
  // The shells of Windows end lines with CRLF, which Bash would take for part of the last word.
  const script = unmarked(command).replaceAll("\r\n", "\n");
  const asBash = await withModules(() => read(context, (shell) => readScript(script, shell)));
  const starter = windowsShellFor(script, [...asBash.sources], asBash.syntaxError !== undefined);
  if (!starter) return asBash;
  const asWindows = await withModules(() =>
    read(context, (shell) => readInvocation([...starter, script], script, shell)),
  );
  return { invocations: merged(asWindows.invocations, asBash.invocations), gap: asWindows.gap ?? asBash.gap };
}

/** The guess at the shell may be wrong, so Bash's reading stands too, but for `rm`: PowerShell has one of its own. */
function merged(asWindows: Invocation[], asBash: Invocation[]): Invocation[] {
  const wordsOf = ({ file, args }: Invocation): string => [file, ...args].join("\0");
  const seen = new Set(asWindows.map(wordsOf));
  const isPowerShell = asWindows[0]?.program === "powershell";
  const isMisread = ({ program }: Invocation): boolean => isPowerShell && (program === "rm" || program === "rmdir");
  return [...asWindows, ...asBash.filter((invocation) => !isMisread(invocation) && !seen.has(wordsOf(invocation)))];
}

function read({ cwd, project, config }: ShellContext, start: (shell: Shell) => string): Reading {
  const reading = new Reading(project, config, walk);
  const host: Shell = {
    reading,
    state: startingState(cwd),
    stdin: NO_INPUT,
    redirections: [],
    hasOwnTerminal: false,
    traps: [],
    calls: [],
  };
  try {
    inSubshell(host, start);
  } catch (error) {
    // The parser recurses, and a `RangeError` is the end of the stack or of a string's length.
    if (!(error instanceof OutOfWork || error instanceof RangeError)) throw error;
    reading.gap = "takes too much work to follow";
  }
  return reading;
}
