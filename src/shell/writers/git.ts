import { gitCallOf } from "../git/call.ts";
import { subcommandOptions } from "../git/subcommands.ts";
import { asPattern, WILD } from "../value.ts";
import { moves } from "./copies.ts";
import { changes, inFolder, type Writer } from "./writer.ts";

export const git: Writer = (invocation, disk) => {
  const call = gitCallOf(invocation);
  if (call?.subcommand !== "rm" && call?.subcommand !== "mv") return [];
  const options = subcommandOptions(call);
  if (!options || options.has("cached")) return [];
  const made =
    call.subcommand === "mv"
      ? moves(options, call.cwd, disk)
      : changes("delete", options.operands.map(asPathspec), options.has("r"));
  return made.map((change) => ({ ...change, file: inFolder(call.cwd, change.file) }));
};

/** Git matches a quoted pattern itself. */
function asPathspec(operand: string): string {
  return asPattern(operand.replaceAll(WILD, ""));
}
