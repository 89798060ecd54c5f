import path from "node:path";
import { languageOf } from "../../syntax/languages.ts";
import type { Index, ProjectCheck } from "../extension.ts";
import type { Kind } from "./declarations.ts";
import { termFor } from "./definitions.ts";
import { isConventional, wordsOf } from "./names.ts";
import { areParallel, isInCatchAll } from "./places.ts";
import { remembered } from "./remembered.ts";
import { tokensOf } from "./shape.ts";
import { answersFor, definitionsIn, definitionsInFocus, othersWith, type Placed } from "./twins.ts";

/** A name that more files than this define is a convention of the project. */
const MOST_OTHERS = 2;

/** How much of their vocabulary two definitions must share. A name of one word says less, and needs more. */
const LIKENESS: Record<Kind, number> = { type: 0.3, function: 0.35, method: 1, override: 1, class: 0.5, constant: 0.6 };
const ONE_WORD_EXTRA = 0.15;

/** What these hold is meant for the whole project. */
const SHARED_FILE = /(^|\/)(constants|config|types)(\/\w+)?\.[jt]s$/;

const SYNTAX = new Set(
  "export default const type interface class function def fn func pub crate struct enum return self this pass".split(
    " ",
  ),
);

const isRustType = ({ file, kind }: Placed): boolean => kind === "type" && languageOf(file) === "rust";

export const repeatedNames = namesakes((definition) => !isRustType(definition));
export const repeatedRustTypes = namesakes(isRustType);

function namesakes(isWanted: (definition: Placed) => boolean): ProjectCheck {
  return (index, focus) => {
    const answers = answersFor(focus);
    return definitionsInFocus(index, focus).flatMap((own) => {
      const { file, line, name } = own;
      if (!own.isPublic || !isWanted(own) || isConventional(name)) return [];
      const twins = othersWith(index, file, termFor.name(name), MOST_OTHERS)
        .filter((other) => answers(file, other))
        .flatMap((other) => definitionsIn(index, other).find((each) => each.isPublic && each.name === name) ?? []);
      // A copied body has a guard of its own.
      if (own.shape && twins.some(({ shape }) => shape === own.shape)) return [];
      const twin = twins.find((each) => areSameThing(index, own, each));
      const message = `\`${name}\` is also defined in ${twin?.file}:${twin?.line}.`;
      return twin ? { file, line, column: 1, key: name, message } : [];
    });
  };
}

/** Modules exist so that names can repeat, so it takes more than the name. */
function areSameThing(index: Index, one: Placed, other: Placed): boolean {
  if (one.kind !== other.kind) return false;
  // Go always spells a name with its package, and one package cannot have it twice.
  if (languageOf(one.file) === "go") return areInOneGoPackage(index, one.file, other.file);
  if (areParallel(index, one.file, other.file) || buildsOnNamesake(index, one) || buildsOnNamesake(index, other))
    return false;
  if (one.kind === "class" && basesOf(index, one) !== basesOf(index, other)) return false;
  const isSpecific = wordsOf(one.name).length > 1;
  if (isSpecific && [one, other].some(({ file }) => isInCatchAll(file) || SHARED_FILE.test(file))) return true;
  return (
    likeness(vocabularyOf(index, one), vocabularyOf(index, other)) >=
    LIKENESS[one.kind] + (isSpecific ? 0 : ONE_WORD_EXTRA)
  );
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
  return /^[^\n(]*?(?:\(| extends )([\w., ]*\w)/.exec(codeOf(index, own))?.[1];
}

/** A wrapper or subclass imports the original under another name, or reaches it through its module. */
function buildsOnNamesake(index: Index, own: Placed): boolean {
  const code = codeOf(index, own);
  return (
    [".", "::"].some((mark) => code.includes(mark + own.name)) ||
    linesOf(index, own.file).some((line) => line.includes(`${own.name} as `))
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
