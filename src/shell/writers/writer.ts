import path from "node:path";
import type { Disk } from "../disk.ts";
import type { Invocation } from "../invocation.ts";
import { type Grammar, type Options, parseOptions } from "../options.ts";
import { UNKNOWN } from "../value.ts";

/** `write` changes what a path leads to, through a link too. The others act on the entry itself. */
export type Effect = "write" | "create" | "move" | "delete";

/** A path as the command line spells it, and what happens to it. */
export interface Change {
  file: string;
  effect: Effect;
  /** Whether it reaches what lies below the path as well. */
  recursive: boolean;
}

export type Writer = (invocation: Invocation, disk: Disk) => Change[];

/** Something below the working folder, whose name the command line does not give. */
export const SOME_FILE = `./${UNKNOWN}`;

export function changes(effect: Effect, files: string[], recursive = false): Change[] {
  return [...new Set(files)].map((file) => ({ file, effect, recursive }));
}

/** A writer with GNU's option syntax. It changes nothing with `--help`, `--version` or an option named `dry-run`. */
export function writer(
  grammar: Grammar,
  read: (options: Options, invocation: Invocation, disk: Disk) => Change[],
): Writer {
  return (invocation, disk) => {
    const options = parseOptions(invocation.args, grammar);
    return options.has("help", "version", "dry-run") ? [] : read(options, invocation, disk);
  };
}

/** A writer that does one thing to each of its operands, and below them with an option named `recursive`. */
export function eachOperand(effect: Effect, grammar: Grammar = ""): Writer {
  return writer(grammar, (options) => changes(effect, options.operands, options.has("recursive")));
}

/** A longer folder stands for all that is in it, or many files would each cost its length. */
const FOLDER_LIMIT = 256;

/** `file` as seen from `folder`. It is not normalised, since either may lead through a link. */
export function inFolder(folder: string | undefined, file: string): string {
  if (folder === undefined || path.isAbsolute(file) || file.startsWith(UNKNOWN)) return file;
  return folder.length > FOLDER_LIMIT ? folder : `${folder}/${file}`;
}
