import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { matcherFor } from "../glob.ts";
import { entryFor } from "../invocation.ts";
import { asPattern, isKnown, WILD } from "../value.ts";

/** A file or folder that `find` comes across. */
export interface Entry {
  /** As `find` would print it. */
  spelled: string;
  isFolder: boolean;
  /** Where it lies. One that is imagined has only a type. */
  file?: string;
}

/** `undefined` when it cannot be told. */
export type Test = (entry: Entry) => boolean | undefined;

const ALWAYS = /^-((min|max)?depth|xdev|mount|follow|noleaf|daystart|regextype|f?print[0f]?|f?ls|true|prune|delete)$/;
const SIZE_UNITS: Record<string, number> = { c: 1, w: 2, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };
const MINUTE = 60_000;

/** One of `find`'s primaries, as a test. */
export function testFor(primary: string, value: string): Test {
  if (ALWAYS.test(primary)) return () => true;
  if (!isKnown(value)) return () => undefined;
  if (/^-i?(name|path|wholename)$/.test(primary)) return byName(primary, value);
  switch (primary) {
    case "-false":
      return () => false;
    case "-regex":
    case "-iregex":
      return byRegex(value);
    case "-type":
    case "-xtype":
      return (entry) => value.includes(entry.isFolder ? "d" : statsOf(entry)?.isSymbolicLink() ? "l" : "f");
    case "-empty":
      return (entry) => !entry.isFolder && statsOf(entry)?.size === 0;
    case "-size":
      return byAmount(value, ({ size }) => Math.ceil(size / (entryFor(SIZE_UNITS, value.slice(-1)) ?? 512)));
    case "-mtime":
      return byAmount(value, ({ mtimeMs }) => Math.floor((Date.now() - mtimeMs) / (24 * 60 * MINUTE)));
    case "-mmin":
      return byAmount(value, ({ mtimeMs }) => (Date.now() - mtimeMs) / MINUTE);
    default:
      return () => undefined;
  }
}

function byName(primary: string, pattern: string): Test {
  const folded = (text: string): string => (primary.startsWith("-i") ? text.toLowerCase() : text);
  const matches = matcherFor(asPattern(folded(pattern.replaceAll(WILD, ""))));
  const isWhole = !/^-i?name$/.test(primary);
  return ({ spelled }) => matches(folded(isWhole ? spelled : path.posix.basename(spelled)));
}

/** A user's expression could run for ever, so this only rules out paths that hold none of its words. */
function byRegex(pattern: string): Test {
  const words = pattern.toLowerCase().match(/\w{2,}/g) ?? [""];
  return ({ spelled }) => (words.some((word) => spelled.toLowerCase().includes(word)) ? undefined : false);
}

function byAmount(value: string, amountOf: (stats: fs.Stats) => number): Test {
  const limit = Math.abs(Number.parseFloat(value));
  const side = value.startsWith("+") ? 1 : value.startsWith("-") ? -1 : 0;
  return (entry) => {
    const stats = statsOf(entry);
    return stats && Math.sign(amountOf(stats) - limit) === side;
  };
}

function statsOf({ file }: Entry): fs.Stats | undefined {
  return file === undefined ? undefined : attempt(() => fs.lstatSync(file));
}
