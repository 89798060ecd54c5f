import { diffArrays } from "diff";
import { languageOf } from "../../syntax/languages.ts";
import type { Change } from "../change.ts";
import { isProduct } from "../continuity/versions.ts";
import { type Mutant, mutantsIn } from "./mutants.ts";

const MOST_MUTANTS = 20;
const NOT_TESTED = /\.(?:d\.[cm]?ts|pyi|config\.[cm]?[jt]s)$/;
/** Beyond this many edits a file is as good as new, and the comparison would be slow. */
const MOST_EDITS = 3000;

/** The same ones for the same change. Each file gets a turn before any gets a second, and so does each line. */
export function chooseMutants(change: Change): Mutant[] {
  const files = [...change.files].sort((a, b) => (a.file < b.file ? -1 : 1));
  const byFile = files.map(({ file, before = "", after }) => {
    const language = languageOf(file);
    if (!language || !isProduct(file, after, change) || NOT_TESTED.test(file)) return [];
    const byLine = new Map<number, Mutant[]>();
    for (const mutant of mutantsIn(file, language, after, changedLines(before, after)))
      byLine.set(mutant.line, [...(byLine.get(mutant.line) ?? []), mutant]);
    return inTurns([...byLine.values()]);
  });
  return inTurns(byFile.filter(({ length }) => length > 0)).sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.start - b.start,
  );
}

/** A line that was only indented anew is not changed. */
function changedLines(before: string, after: string): Set<number> {
  const linesOf = (text: string): string[] => text.split("\n").map((line) => line.trim());
  const now = linesOf(after);
  const parts = diffArrays(linesOf(before), now, { maxEditLength: MOST_EDITS });
  const kept = (parts ?? [{ value: now, added: true, removed: false }]).filter(({ removed }) => !removed);
  return new Set(
    kept.flatMap(({ value, added }) => value.map(() => added)).flatMap((added, at) => (added ? at + 1 : [])),
  );
}

/** The first of each list, then the second, and so on. */
function inTurns(lists: Mutant[][]): Mutant[] {
  const order = spread(lists);
  const turns = Array.from({ length: MOST_MUTANTS }, (_, turn) => order.flatMap((list) => list[turn] ?? []));
  return turns.flat().slice(0, MOST_MUTANTS);
}

/** In an order of which any beginning lies evenly over the whole: 0, 1/2, 1/4, 3/4 and so on. */
function spread<T>(items: T[]): T[] {
  const places = new Set<number>();
  for (let parts = 1; places.size < items.length; parts *= 2) {
    for (let part = 0; part < parts; part++) places.add(Math.floor((part * items.length) / parts));
  }
  return [...places].flatMap((place) => items.slice(place, place + 1));
}
