import path from "node:path";
import { languageOf } from "../../syntax/languages.ts";
import type { Index } from "../extension.ts";
import { wordsOf } from "./names.ts";
import { areParallel, isInCatchAll } from "./places.ts";
import { remembered } from "./remembered.ts";
import { tokensOf } from "./shape.ts";
import { definitionsIn, type Placed } from "./twins.ts";

/** What these hold is meant for the whole project. */
const SHARED_FILE = /(^|\/)(constants|config|types)(\/\w+)?\.[jt]s$/;

const SYNTAX = new Set(
  "export default const type interface class function def fn func pub crate struct enum return self this pass".split(
    " ",
  ),
);

/** Modules exist so that names can repeat, so it takes more than the name. */
export function areSameThing(index: Index, one: Placed, other: Placed): boolean {
  if (one.kind !== other.kind) return false;
  // Go always spells a name with its package, and one package cannot have it twice.
  if (languageOf(one.file) === "go") return areInOneGoPackage(index, one.file, other.file);
  if (areParallel(index, one.file, other.file) || buildsOnNamesake(index, one) || buildsOnNamesake(index, other))
    return false;
  if (one.kind === "class" && basesOf(index, one) !== basesOf(index, other)) return false;
  if (offerOneInterface(index, one, other.file)) return false;
  const isSpecific = wordsOf(one.name).length > 1;
  if (isSpecific && [one, other].some(({ file }) => isInCatchAll(file) || SHARED_FILE.test(file))) return true;
  return likeness(vocabularyOf(index, one), vocabularyOf(index, other)) >= likenessNeeded(one, isSpecific);
}

/** Python and Rust modules stand in for one another by having the same functions or classes, as `rsa.py` and `dsa.py` do. */
function offerOneInterface(index: Index, { file, kind }: Placed, other: string): boolean {
  if (kind !== "function" && kind !== "class") return false;
  if (!/\.(py|rs)$/.test(file) || path.posix.dirname(file) !== path.posix.dirname(other)) return false;
  const theirs = new Map(definitionsIn(index, other).map((each) => [each.name, each.isPublic]));
  const shared = definitionsIn(index, file).filter((each) => each.kind === kind && theirs.get(each.name));
  return shared.length > (kind === "class" ? 4 : 1);
}

function areInOneGoPackage(index: Index, ...files: string[]): boolean {
  const packages = files.map(
    (file) => `${path.posix.dirname(file)} ${index.read(file)?.match(/^package (\w+)/m)?.[1]}`,
  );
  return packages[0] === packages[1] && !packages[0]?.endsWith(" main");
}

const linesOf = remembered((index, file) => index.read(file)?.split("\n") ?? []);

function codeOf(index: Index, { file, line, endLine }: Placed): string {
  return linesOf(index, file)
    .slice(line - 1, endLine)
    .join("\n");
}

function basesOf(index: Index, own: Placed): string | undefined {
  return /^[^\n(]*?(?:\(| extends )([\w., ]{0,500}\w)/.exec(codeOf(index, own))?.[1];
}

/** A wrapper or subclass imports the original under another name, reaches it through its module, or converts from it. */
function buildsOnNamesake(index: Index, own: Placed): boolean {
  const code = codeOf(index, own);
  return (
    [".", "::"].some((mark) => code.includes(mark + own.name)) ||
    linesOf(index, own.file).some(
      (line) => line.includes(`${own.name} as `) || line.includes(`::${own.name}> for ${own.name}`),
    )
  );
}

function vocabularyOf(index: Index, own: Placed): Set<string> {
  const tokens = tokensOf(codeOf(index, own), languageOf(own.file) ?? "typescript");
  return new Set(tokens.filter((token) => /^(\w|["'](?!""))/.test(token) && token !== own.name && !SYNTAX.has(token)));
}

function likeness(one: Set<string>, other: Set<string>): number {
  const shared = [...one].filter((word) => other.has(word)).length;
  return shared / Math.max(1, one.size + other.size - shared);
}

/** How much of their vocabulary two definitions must share. A name of one word says less, and needs more. */
function likenessNeeded({ kind }: Placed, isSpecific: boolean): number {
  if (kind === "type") return isSpecific ? 0.35 : 0.45;
  if (kind === "function") return isSpecific ? 0.35 : 0.75;
  return isSpecific ? 0.6 : 0.8;
}
