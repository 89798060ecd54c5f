import { entryFor, type Invocation } from "../invocation.ts";
import { parseLeadingOptions, parseOptions } from "../options.ts";
import { withAssignments } from "./env.ts";
import { joinedLaunches, type Launch } from "./launch.ts";
import { PREFIXES, type Prefix } from "./prefixes.ts";

/** These take their `command` option after their operands too. */
const LATE_OPTIONS = ["script", "nix-shell"];
/** Package managers also start a binary with no subcommand to say so. */
const STARTED_BY_NAME = ["pnpm rimraf", "pnpm shx", "yarn rimraf", "yarn shx"];

/** `undefined` when the program is not in the table. */
export function prefixLaunches(invocation: Invocation): Launch[] | undefined {
  const { program, args } = invocation;
  const runner =
    PREFIXES[`${program} exec`] ??
    PREFIXES[`${program} run`] ??
    PREFIXES[`${program} x`] ??
    entryFor(PREFIXES, program);
  if (!runner) return undefined;
  const [subcommand, ...rest] = parseLeadingOptions(args, runner.options ?? "").operands;
  const named = PREFIXES[`${program} ${subcommand}`];
  if (named) return launches(named, { ...invocation, args: [...args.slice(0, -rest.length - 1), ...rest] });
  if (subcommand && STARTED_BY_NAME.includes(`${program} ${subcommand}`)) return [{ argv: [subcommand, ...rest] }];
  return entryFor(PREFIXES, program) && launches(runner, invocation);
}

function launches(prefix: Prefix, { program, args, env }: Invocation): Launch[] {
  const grammar = prefix.options ?? "";
  const options = parseLeadingOptions(args, grammar);
  if (options.has("help", "version", ...(prefix.inert ?? []))) return [];
  const words = options.operands.slice(prefix.operands);
  const circumstances = { cwd: options.value("chdir"), inPlace: prefix.inPlace, makesTerminal: prefix.makesTerminal };

  const late = LATE_OPTIONS.includes(program) ? parseOptions(args, grammar) : parseLeadingOptions(words, grammar);
  const script = options.value("command") ?? late.value("command");
  if (script !== undefined) return [{ script, ...circumstances }];
  if (words.length === 0 && (prefix.makesTerminal || options.has("shell", "login")))
    return [{ argv: ["sh"], ...circumstances }];
  const argv = words[0] === "--" ? words.slice(1) : words;
  if (prefix.joins && !options.has("exec"))
    return joinedLaunches(argv).map((launch) => ({ ...launch, ...circumstances }));
  return [{ ...(prefix.assigns ? withAssignments(argv, env) : { argv }), ...circumstances }];
}
