import type { Environment, Invocation } from "../invocation.ts";
import { parseLeadingOptions } from "../options.ts";
import { splitAssignment, splitWords } from "../value.ts";
import type { Launch } from "./launch.ts";

const GRAMMAR = "i|ignore-environment u|unset= C|chdir= S|split-string= a|argv0= P= L= U=";

export function env({ args, env: inherited }: Invocation): Launch[] {
  const options = parseLeadingOptions(args, GRAMMAR);
  if (options.has("help", "version")) return [];
  const cwd = options.value("chdir");
  const kept = new Map(options.has("ignore-environment") ? [] : inherited);
  for (const name of options.values("unset")) kept.delete(name);

  // Both of these leave words that may hold more options.
  const again = (words: string[], env: Environment): Launch[] => [{ argv: ["env", ...words], env, cwd }];
  if (options.has("split-string")) return again(splitInPlace(args, options.values("split-string")[0] ?? ""), kept);
  if (options.operands[0] === "-") return again(options.operands.slice(1), new Map());
  return [{ ...withAssignments(options.operands, kept), cwd }];
}

/** The words of `-S`, then all that follows it: `env -S "git reset" --hard` has no option `--hard` of its own. */
function splitInPlace(args: string[], text: string): string[] {
  const holder = args.findIndex((arg) => arg.endsWith(text));
  return [...splitWords(text), ...args.slice(holder + 1)];
}

/** Moves the `NAME=value` words at the start of a command into its environment. */
export function withAssignments(words: string[], inherited: Environment): { argv: string[]; env: Environment } {
  const env = new Map(inherited);
  for (const [at, word] of words.entries()) {
    const assignment = splitAssignment(word);
    if (!assignment) return { argv: words.slice(word === "--" ? at + 1 : at), env };
    env.set(...assignment);
  }
  return { argv: [], env };
}
