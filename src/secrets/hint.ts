const CANDIDATE = /[\w+/.~-]{20}[\w+/.~-]*|:\/\/[^\s/@]{3,400}@|assword=/g;
const FEWEST_CAPITALS_AND_DIGITS = 4;

/**
 * False only if the text surely holds no secret. Every hook pays for this, so it is one small pattern: a password in
 * an address, or a long word with more capitals and digits than most names and paths have.
 */
export function mayHoldSecret(text: string): boolean {
  return text.match(CANDIDATE)?.some((found) => found.endsWith("@") || found.endsWith("=") || isDense(found)) ?? false;
}

function isDense(word: string): boolean {
  let count = 0;
  for (const character of word) {
    const counts = (character >= "0" && character <= "9") || (character >= "A" && character <= "Z");
    if (counts && ++count === FEWEST_CAPITALS_AND_DIGITS) return true;
  }
  return false;
}
