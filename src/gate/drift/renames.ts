import { isName, tokensOf } from "./tokens.ts";
import { sourceOf, type Unit, unitsOf } from "./units.ts";

/** Old names and their new ones. */
export type Renames = [from: string, to: string][];

/** The variables that were renamed: as many names went as came, and each first appears among the same tokens. */
export function renamesIn(before: string[], after: string[]): Renames {
  const [gone, fresh] = [variablesOnlyIn(before, after), variablesOnlyIn(after, before)];
  const isSameSpot = (from: string, to: string): boolean =>
    [-1, 1].every((step) => before[before.indexOf(from) + step] === after[after.indexOf(to) + step]);
  const pairs = gone.map((from, at): Renames[number] => [from, fresh[at] ?? ""]);
  return gone.length === fresh.length && pairs.every(([from, to]) => isSameSpot(from, to)) ? pairs : [];
}

/** Parameters that took each other's names, in the signature and in all of the body. */
export function swapsIn(before: { unit: Unit; tokens: string[] }, after: { tokens: string[] }): Renames {
  if (before.tokens.length !== after.tokens.length) return [];
  const { node, source } = before.unit;
  const parameters = tokensOf(node.field("parameters")?.text() ?? "", source.language).filter(isName);
  const newName = (name: string): string => after.tokens[before.tokens.indexOf(name)] ?? name;
  const swaps = new Map(parameters.filter((one) => newName(one) !== one).map((one) => [one, newName(one)]));
  const isWhole =
    [...swaps.values()].every((name) => swaps.has(name)) &&
    before.tokens.every((token, at) => !swaps.has(token) || swaps.get(token) === after.tokens[at]);
  return isWhole ? [...swaps] : [];
}

function variablesOnlyIn(tokens: string[], other: string[]): string[] {
  const known = new Set(other);
  const isVariable = (token: string, at: number): boolean =>
    /^[a-z_]\w*$/.test(token) && isName(token) && !/^[.@]$/.test(tokens[at - 1] ?? "") && tokens[at + 1] !== "(";
  // A name that is used once is no variable, but something from outside that was swapped for another.
  const isReused = (token: string): boolean => tokens.indexOf(token) !== tokens.lastIndexOf(token);
  return [...new Set(tokens.filter((token, at) => !known.has(token) && isVariable(token, at)))].filter(isReused);
}

export function renamed(text: string, renames: Renames): string {
  const names = new Map(renames);
  return text.replace(/[\w$]+/g, (word) => names.get(word) ?? word);
}

/** A unit as it would be with the new names. */
export function withNames(unit: Unit, renames: Renames): Unit | undefined {
  const { file, language, text } = unit.source;
  const edited = text.slice(0, unit.start) + renamed(text.slice(unit.start, unit.end), renames) + text.slice(unit.end);
  return unitsOf(sourceOf(file, language, edited)).find(
    ({ start, path }) => start === unit.start && path === unit.path,
  );
}
