import type { Invocation } from "../invocation.ts";
import { type Options, parseOptions } from "../options.ts";
import { vibelockArgumentsOf } from "./call.ts";

const GRAMMAR = `h|help V|version json apply discard for= why= project= profile= agent= global clean check ci dlp dry-run
  task= allow= add= intended= require= risk= interface= notes= timeout= run fresh`;

/** The options and operands of `vibelock <command>`; `undefined` for any other run, and for help. */
export function vibelockCommand(invocation: Invocation, ...command: string[]): Options | undefined {
  const args = vibelockArgumentsOf(invocation);
  const options = args && parseOptions(args, GRAMMAR);
  if (!options || options.has("help", "version")) return undefined;
  const isCommand = command.every((word, at) => options.operands[at] === word);
  return isCommand ? { ...options, operands: options.operands.slice(command.length) } : undefined;
}
