import { entryFor, type Invocation } from "../shell/invocation.ts";
import { parseOptions } from "../shell/options.ts";
import { shown } from "../shell/value.ts";

type Check = (args: string[]) => boolean;

const SCRIPT_LIMIT = 200;
/** In a pattern, the classes and characters that cannot match an `=`. */
const NAME_PART =
  /\[\^[#\s]{0,2}=[#\s]{0,2}\]|\[(?:A-Z|a-z|0-9|\[:(?:alnum|alpha|upper|digit):\]|[_.]){1,8}-?\]|\\w|\w/g;
const AWK_NAMES = /^(?:!?\/[^/]*\/|NF(?:>1)?)?\{print\(?\$1(?:,?"[^"]*")?\)?;?\}$/;

const grep: Check = (args) => {
  const { has, values, operands } = parseOptions(args, "o|only-matching e|regexp= f|file= A= B= C= m= z|null-data");
  const patterns = has("regexp") ? values("regexp") : operands.slice(0, 1);
  const isName = (pattern: string) =>
    pattern.startsWith("^") && spansName(pattern.slice(1).replace(/=$|\(\?==\)$/, ""));
  return has("only-matching") && !has("file", "null-data", "A", "B", "C") && patterns.every(isName);
};

const awk: Check = (args) => {
  const { has, value, operands } = parseOptions(args, "F|field-separator= v= f=");
  const [program = ""] = operands;
  return value("field-separator") === "=" && !has("f", "v") && AWK_NAMES.test(program.replace(/\s/g, ""));
};

const CHECKS: Record<string, Check> = {
  grep,
  egrep: grep,
  rg: grep,
  awk,
  gawk: awk,
  cut(args) {
    const { has, value } = parseOptions(args, "d|delimiter= f|fields= complement");
    return value("delimiter") === "=" && value("fields") === "1" && !has("complement");
  },
  sed(args) {
    const { has, values, operands } = parseOptions(args, "e|expression= f|file=");
    const scripts = has("expression") ? values("expression") : operands.slice(0, 1);
    // Before the values are gone, lines may only be dropped.
    const first = scripts.flatMap((script) => script.split(";")).find((step) => !/^\/[^/]*\/d$/.test(step.trim()));
    return !has("file") && first !== undefined && dropsValue(first.trim());
  },
};

/** Whether a program prints, of `NAME=value` lines, no more than the names. */
export function showsOnlyNames({ program, args }: Invocation): boolean {
  return args.every((arg) => arg.length < SCRIPT_LIMIT) && entryFor(CHECKS, program)?.(args.map(shown)) === true;
}

/** Whether a pattern stops short of the first `=`. */
function spansName(pattern: string): boolean {
  return /^(?:[n*+?]|\\[+?])*$/.test(pattern.replace(NAME_PART, "n"));
}

/** `s/=.*` or `s/^\([^=]*\)=.*`, with a replacement that does not bring the value back. */
function dropsValue(command: string): boolean {
  const [name, pattern = "", replacement = "", flags = ""] = command.split(command.charAt(1));
  if (name !== "s" || !/^[gp]*$/.test(flags) || /&|\\0/.test(replacement)) return false;
  const value = pattern.search(/=\.(?:\*|\\?\+)\$?$/);
  return value === 0 || (value > 0 && /^\^?\\?\(\[\^=\](?:\*|\\?\+)\\?\)$/.test(pattern.slice(0, value)));
}
