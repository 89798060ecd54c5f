const SHORTEST_TOKEN = 20;
const LONG_WORD = /[\w+/.~-]{20}[\w+/.~-]*/g;
const URL_WITH_LOGIN = /:\/\/[^\s/@]{3,400}@/;
const FEWEST_CAPITALS_AND_DIGITS = 4;
const TELLING_WORDS = ["key", "token", "secret", "pass", "pwd", "auth", "bearer", "basic", "credential", "login"];

/**
 * False only if the text surely holds no secret: no password in an address, and no long word with more capitals and
 * digits than most names have. Every hook pays for this, so plain string tests come before each pattern.
 */
export function mayHoldSecret(text: string): boolean {
  if (text.includes("assword=") || (text.includes("@") && text.includes("://") && URL_WITH_LOGIN.test(text)))
    return true;
  if (text.split(" ").every((piece) => piece.length < SHORTEST_TOKEN)) return false;
  const dense = text.match(LONG_WORD)?.filter(isDense) ?? [];
  // With no name beside it, hex is a commit or a hash.
  return dense.length > 0 && (!dense.every(isHex) || mayNameSecret(text));
}

/** Whether any word is there that the name of a secret would have. */
export function mayNameSecret(text: string): boolean {
  const lower = text.toLowerCase();
  return TELLING_WORDS.some((word) => lower.includes(word));
}

function isDense(word: string): boolean {
  let count = 0;
  for (const character of word) {
    const counts = (character >= "0" && character <= "9") || (character >= "A" && character <= "Z");
    if (counts && ++count === FEWEST_CAPITALS_AND_DIGITS) return true;
  }
  return false;
}

function isHex(word: string): boolean {
  return !Number.isNaN(Number(`0x${word}`));
}
