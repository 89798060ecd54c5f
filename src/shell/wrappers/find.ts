import { matcherFor } from "../glob.ts";
import type { Invocation } from "../invocation.ts";
import { asPattern, EVERY_NAME, resolveFrom, UNKNOWN, WILD } from "../value.ts";
import { filled, type Launch } from "./launch.ts";

interface Find {
  /** One value for each starting point, which stands for all that is found below it. */
  found: string[];
  commands: { argv: string[]; inOwnFolder: boolean }[];
  deletes: boolean;
  /** The files that `-fprint` and its kin write. */
  outputs: string[];
}

const RUNS = /^-(exec|ok)(dir)?$/;
const TAKES_VALUE =
  /^-(i?(name|path|wholename|regex|lname)|x?type|[acmB](min|time|newer)|newer\w*|(min|max)depth|size|perm|user|group|[ug]id|inum|samefile|links|used|fstype|context|regextype|printf|fprint[0f]?|fls|files0-from)$/;
/** Primaries that leave out no folder. */
const KEEPS_ALL = /^(-((min|max)?depth|xdev|mount|follow|noleaf|print0?|ls|true|prune|delete|a|and|type d)|[()])$/;

export function parseFind(args: string[]): Find {
  let at = 0;
  while (/^-([HLPEXdsxf-]|O\d|D)$/.test(args[at] ?? "")) at += args[at] === "-D" ? 2 : 1;
  const starts: string[] = [];
  for (let arg = args[at]; arg !== undefined && !/^(-|[(!]$)/.test(arg); arg = args[++at]) starts.push(arg);

  const commands: Find["commands"] = [];
  const filters: { primary: string; value: string }[] = [];
  const outputs: string[] = [];
  let deletes = false;
  let leastDepth = 0;
  while (at < args.length) {
    const primary = args[at++] ?? "";
    if (RUNS.test(primary)) {
      const first = at;
      while (at < args.length && args[at] !== ";" && !(args[at] === "+" && args[at - 1] === "{}")) at++;
      commands.push({ argv: args.slice(first, at++), inOwnFolder: primary.endsWith("dir") });
      continue;
    }
    const value = TAKES_VALUE.test(primary) ? (args[at++] ?? "") : "";
    if (primary === "-delete") deletes = true;
    if (primary === "-fls" || primary.startsWith("-fprint")) outputs.push(value);
    if (primary === "-mindepth") leastDepth = Number(value);
    if (!KEEPS_ALL.test(primary === "-type" ? `-type ${value}` : primary)) filters.push({ primary, value });
  }
  // A command that comes before another decides which files that one gets.
  const name = commands.length > 1 ? UNKNOWN : nameOf(filters, leastDepth);
  const found = (starts.length > 0 ? starts : ["."]).map((start) => (name ? `${start}/${name}` : start));
  return { found, commands, deletes, outputs };
}

/** What is found directly below a starting point; nothing, when that is found itself. */
function nameOf([filter, ...more]: { primary: string; value: string }[], leastDepth: number): string | undefined {
  if (!filter) return leastDepth > 0 ? EVERY_NAME : undefined;
  const isByName = more.length === 0 && leastDepth < 2 && /^-i?name$/.test(filter.primary);
  // Any other name could turn up at any depth, but where `.git` lies is known.
  return isByName && matcherFor(asPattern(filter.value.replaceAll(WILD, "")))(".git") ? ".git" : UNKNOWN;
}

export function* find({ args, cwd }: Invocation): Generator<Launch> {
  const { found, commands } = parseFind(args);
  for (const { argv, inOwnFolder } of commands) {
    for (const file of found) {
      const item = inOwnFolder ? resolveFrom(cwd, file) : file;
      yield { argv: argv.map((word) => filled(word, "{}", item)), cwd: inOwnFolder ? UNKNOWN : undefined };
    }
  }
}
