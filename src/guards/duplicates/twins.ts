import type { Focus, Index } from "../extension.ts";
import { type Definition, definitions } from "./definitions.ts";
import { mayDefine } from "./opening.ts";
import { couldShare } from "./places.ts";

export interface Placed extends Definition {
  file: string;
}

/** Keeps the work linear where thousands of files are alike. */
const MOST_CANDIDATES = 30;

export function definitionsIn(index: Index, file: string): Placed[] {
  return index.facts(definitions, file)?.map((definition) => ({ ...definition, file })) ?? [];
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
