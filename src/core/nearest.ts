import { closest, distance } from "fastest-levenshtein";

/** A sentence that offers the known word nearest to a mistyped one, or all of them when none is near. */
export function suggestion(word: string, known: readonly string[]): string {
  const nearest = known.find((one) => word.length > 2 && one.startsWith(word)) ?? closest(word, known);
  const isNear = distance(word.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, word.length / 3);
  return isNear || nearest.startsWith(word) ? `Did you mean "${nearest}"?` : `Use one of: ${known.join(", ")}.`;
}
