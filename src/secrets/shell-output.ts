import type { Invocation } from "../shell/invocation.ts";
import { parseOptions } from "../shell/options.ts";
import { isKnown } from "../shell/value.ts";
import { exposedFiles, SENDERS } from "./exposed-files.ts";
import { showsOnlyNames } from "./shell-names.ts";

/** They print some of the lines that they read, each as it is. */
const LINE_KEEPERS = ["cat", "grep", "egrep", "sort", "uniq", "head", "tail"];
/** They print what they make of their input, and do nothing else with it. */
const FILTERS = [...LINE_KEEPERS, "sed", "awk", "cut", "tr", "envsubst"];
const COUNTERS = ["wc", "md5sum", "sha1sum", "sha256sum", "shasum", "cksum"];
const LOADERS = ["export", "eval", "source", "."];
const PIPELINE_LIMIT = 8;
/** Keeps the search for a pipe's other end short. A longer command asks. */
const INVOCATION_LIMIT = 500;

/** Whether what `reader` prints of a file ends, down its pipeline, as names, as a count or in the environment. */
export function staysUnseen(reader: Invocation, all: Invocation[], hasNames: boolean): boolean {
  if (SENDERS.includes(` ${reader.program} `) || all.length > INVOCATION_LIMIT) return false;
  let current = reader;
  let hasLines = hasNames;
  for (let length = 0; length < PIPELINE_LIMIT; length++) {
    if (hasLines && showsOnlyNames(current)) return true;
    hasLines &&= keepsLines(current);
    const [next, ...others] = all.filter(({ stdin }) => stdin.from.includes(current));
    if (!next) return hasNames && isLoaded(reader, current, all);
    if (others.length > 0) return false;
    if (COUNTERS.includes(next.program) || isQuiet(next)) return true;
    if (!FILTERS.includes(next.program) && !onlyJoins(next, all)) return false;
    current = next;
  }
  return false;
}

function keepsLines({ program, args }: Invocation): boolean {
  return (
    LINE_KEEPERS.includes(program) && !parseOptions(args, "o|only-matching c|bytes e=").has("only-matching", "bytes")
  );
}

/** Whether a filter would show nothing of a file on its input. */
function isQuiet(filter: Invocation): boolean {
  const input = { mode: "read", descriptor: 0, path: "input" } as const;
  const shown = exposedFiles({ ...filter, redirections: [...filter.redirections, input] });
  return LINE_KEEPERS.includes(filter.program) && shown.length === 0;
}

/** `xargs` with no command of its own. */
function onlyJoins(invocation: Invocation, all: Invocation[]): boolean {
  return invocation.program === "xargs" && all[all.indexOf(invocation) + 1]?.program === "echo";
}

/** Whether a pipeline is substituted into `export` or its kin, which is read just after it, or before an assignment. */
function isLoaded(first: Invocation, last: Invocation, all: Invocation[]): boolean {
  const substitutes = ({ source }: Invocation, openings: string[]): boolean =>
    openings.some((opening) => source.replaceAll("( ", "(").includes(opening + first.source));
  const before = all[all.indexOf(first) - 1];
  if (before?.program === "export" && substitutes(before, ["=$(", '="$('])) return true;
  const after = all[all.indexOf(last) + (onlyJoins(last, all) ? 2 : 1)];
  return after !== undefined && loads(after) && substitutes(after, ["$(", "`", "<("]);
}

function loads({ program, args }: Invocation): boolean {
  if (program !== "env") return LOADERS.includes(program);
  // With no command, `env` prints what it was given.
  const command = args.find((arg) => isKnown(arg) && !arg.includes("=") && !arg.startsWith("-"));
  return command !== undefined && command !== "env" && command !== "printenv";
}
