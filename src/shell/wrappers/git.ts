import { gitCallOf } from "../git/call.ts";
import { subcommandOptions } from "../git/subcommands.ts";
import type { Invocation } from "../invocation.ts";
import { parseLeadingOptions } from "../options.ts";
import { UNKNOWN } from "../value.ts";
import { joinedLaunches, type Launch } from "./launch.ts";

/** Git runs commands too: shell aliases, `rebase --exec`, `bisect run` and `submodule foreach`. */
export function git(invocation: Invocation): Launch[] {
  const call = gitCallOf(invocation);
  if (!call) return [];
  const { subcommand, args, cwd } = call;
  if (subcommand.startsWith("!")) {
    return [{ script: `${subcommand.slice(1)}${args.length > 0 ? ' "$@"' : ""}`, parameters: ["git", ...args], cwd }];
  }
  if (subcommand === "rebase")
    return (subcommandOptions(call)?.values("exec") ?? []).map((script) => ({ script, cwd }));
  if (subcommand === "bisect") return args[0] === "run" ? [{ argv: args.slice(1), cwd }] : [];
  if (subcommand !== "submodule") return [];
  const [action, ...rest] = parseLeadingOptions(args, "").operands;
  if (action !== "foreach") return [];
  return joinedLaunches(parseLeadingOptions(rest, "").operands).map((launch) => ({ ...launch, cwd: UNKNOWN }));
}
