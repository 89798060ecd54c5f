import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import type { Invocation } from "../invocation.ts";
import { withModules } from "../lazy.ts";
import { unmarked } from "../value.ts";
import { inSubshell, readScript } from "./process.ts";
import { NO_INPUT, OutOfWork, Reading, type Shell } from "./reading.ts";
import { startingState } from "./state.ts";
import { walk } from "./walk.ts";

export interface ShellContext {
  cwd: string;
  project: Project;
  config: Config;
}

interface CommandLine {
  /** In the order in which they would start. A wrapper comes just before what it runs. */
  invocations: Invocation[];
  /** Why a part went unread, as the end of the sentence "The command …". */
  gap: string | undefined;
}

const SIZE_LIMIT = 1_000_000;

/** Every program that a command line might run. Nothing is executed, and no file is read. */
export function readCommand(command: string, context: ShellContext): Promise<CommandLine> {
  return withModules(() => read(command, context));
}

function read(command: string, { cwd, project, config }: ShellContext): CommandLine {
  if (command.length > SIZE_LIMIT) return { invocations: [], gap: "is over a million characters long" };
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
  // The shells of Windows end lines with CRLF, which Bash would take for part of the last word.
  const script = unmarked(command).replaceAll("\r\n", "\n");
  try {
    inSubshell(host, (shell) => readScript(script, shell));
  } catch (error) {
    // The parser recurses, and a `RangeError` is the end of the stack or of a string's length.
    if (!(error instanceof OutOfWork || error instanceof RangeError)) throw error;
    reading.gap = "takes too much work to follow";
  }
  return { invocations: reading.invocations, gap: reading.gap };
}
