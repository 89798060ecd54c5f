import { matcherFor } from "./glob.ts";
import { asPattern, EVERY_FILE, EVERY_NAME, FILTERED, pickedBy, WILD } from "./value.ts";

interface Find {
  /** One value for each starting point, which stands for all below it that reaches an action. */
  found(action: string): string[];
  commands: { argv: string[]; inOwnFolder: boolean; action: string }[];
  deletes: boolean;
  /** The files that `-fprint` and its kin write. */
  outputs: string[];
}

const RUNS = /^-(exec|ok)(dir)?$/;
const TAKES_VALUE =
  /^-(i?(name|path|wholename|regex|lname)|x?type|[acmB](min|time|newer)|newer\w*|(min|max)depth|size|perm|user|group|[ug]id|inum|samefile|links|used|fstype|context|regextype|printf|fprint[0f]?|fls|files0-from)$/;
/** Primaries that leave out no folder. */
const KEEPS_ALL = /^(-((min|max)?depth|xdev|mount|follow|noleaf|print0?|ls|true|prune|delete|a|and|type d)|[()])$/;

/** Characters of an expression, over all its uses, past which it counts as no filter. */
const SEARCH_LIMIT = 20_000;
const EVERY_FILE_TESTS = ["-typef", "! -typed", "-not -typed"];

export function parseFind(args: string[]): Find {
  let at = 0;
  while (/^-([HLPEXdsxf-]|O\d|D)$/.test(args[at] ?? "")) at += args[at] === "-D" ? 2 : 1;
  const starts: string[] = [];
  for (let arg = args[at]; arg !== undefined && !/^(-|[(!]$)/.test(arg); arg = args[++at]) starts.push(arg);

  const commands: Find["commands"] = [];
  const filters: { primary: string; value: string }[] = [];
  const outputs: string[] = [];
  /** Each primary, followed by its value. */
  const terms: string[] = [];
  let deletes = false;
  let leastDepth = 0;
  while (at < args.length) {
    const primary = args[at++] ?? "";
    if (RUNS.test(primary)) {
      const first = at;
      while (at < args.length && args[at] !== ";" && !(args[at] === "+" && args[at - 1] === "{}")) at++;
      const action = `-exec${commands.length}`;
      commands.push({ argv: args.slice(first, at++), inOwnFolder: primary.endsWith("dir"), action });
      terms.push(action, "");
      continue;
    }
    // A stray word, such as one that `xargs` appends, filters nothing.
    if (!/^(-|[()!,]$|\uFDD0)/.test(primary)) continue;
    const value = TAKES_VALUE.test(primary) ? (args[at++] ?? "") : "";
    terms.push(primary, value);
    if (primary === "-delete") deletes = true;
    if (primary === "-fls" || primary.startsWith("-fprint")) outputs.push(value);
    if (primary === "-mindepth") leastDepth = Number(value);
    const isNegated = ["!", "-not"].includes(filters.at(-1)?.primary ?? "");
    if (isNegated || !KEEPS_ALL.test(primary === "-type" ? `-type ${value}` : primary))
      filters.push({ primary, value });
  }
  // A command that comes before another decides which files that one gets.
  // And `-delete` leaves a folder that holds anything.
  const isNarrowed = commands.length > 1 || (deletes && args.includes("-type") && filters.length === 0);
  const name = isNarrowed ? FILTERED : nameOf(filters, leastDepth);
  if (starts.length === 0) starts.push(".");
  const isTooLong = terms.join(" ").length * starts.length * (commands.length + 1) > SEARCH_LIMIT;
  const found = (action: string): string[] => {
    const picked = (): string => (isTooLong ? EVERY_FILE : pickedBy(["find", action, ...terms]));
    const below = name === FILTERED ? picked() : name;
    const tops = starts.map((start) => (below ? `${start}/${below}` : start));
    // What reads the list may take no folders, and still gets every file below them.
    const listsFiles =
      action === "-print" && filters.length === 0 && !args.includes("-type") && !args.includes("-maxdepth");
    return listsFiles ? [...tops, ...starts.map((start) => `${start}/${picked()}`)] : tops;
  };
  return { found, commands, deletes, outputs };
}

/** What is found directly below a starting point; nothing, when that is found itself. */
function nameOf([filter, ...more]: { primary: string; value: string }[], leastDepth: number): string | undefined {
  if (!filter) return leastDepth > 0 ? EVERY_NAME : undefined;
  if (EVERY_FILE_TESTS.includes([filter, ...more].map(({ primary, value }) => primary + value).join(" ")))
    return EVERY_FILE;
  const isByName = more.length === 0 && leastDepth < 2 && /^-i?name$/.test(filter.primary);
  // Any other name could turn up at any depth, but where `.git` lies is known.
  return isByName && matcherFor(asPattern(filter.value.replaceAll(WILD, "")))(".git") ? ".git" : FILTERED;
}
