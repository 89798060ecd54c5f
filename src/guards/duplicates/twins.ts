import type { Focus, Index } from "../extension.ts";
import { type Definition, definitions } from "./definitions.ts";
import { mayDefine } from "./opening.ts";
import { couldShare } from "./places.ts";

export interface Placed extends Definition {
  file: string;
}

/** Keeps the work linear where thousands of files are alike. */
const MOST_CANDIDATES = 30;

const placed = new WeakMap<object, Placed[]>();

export function definitionsIn(index: Index, file: string): readonly Placed[] {
  const facts = index.facts(definitions, file);
  if (!facts) return [];
  const known = placed.get(facts);
  if (known?.[0]?.file === file) return known;
  const all = facts.map((definition) => ({ ...definition, file }));
  placed.set(facts, all);
  return all;
}

/** In a hook, those whose first line the edit wrote. */
export function definitionsInFocus(index: Index, { files, touches, inHook }: Focus): Placed[] {
  return files
    .filter((file) => !inHook || mayDefine(index.read(file) ?? "", touches))
    .flatMap((file) => definitionsIn(index, file))
    .filter(({ line }) => touches(line));
}

/** Looks up the other files with a term whose code `file` could have used. It parses none of them. */
export function othersWith(index: Index, file: string, term: string, most = MOST_CANDIDATES): string[] {
  const others = index
    .filesWith(definitions, term)
    .slice(0, MOST_CANDIDATES)
    .filter((other) => other !== file);
  return others.length > most ? [] : others.filter((other) => couldShare(index, file, other));
}

/** A pair is reported once: in the file in focus, or in the later one where both are. */
export function answersFor({ files }: Focus): (file: string, other: string) => boolean {
  const inFocus = new Set(files);
  return (file, other) => other < file || !inFocus.has(other);
}
