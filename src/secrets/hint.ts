const SHORTEST_TOKEN = 20;
/** The lookbehind spares a short word from being tried again at each of its letters. */
const LONG_WORD = /(?<![\w+/.~-])[\w+/.~-]{20}[\w+/.~-]*/g;
const URL_WITH_LOGIN = /:\/\/[^\s/@]{3,400}@/;
const FEWEST_CAPITALS_AND_DIGITS = 4;
const FEWEST_CAPITALS_ALONE = 7;
const SHORT_TEXT = 2000;
const TELLING_WORDS = ["key", "token", "secret", "pass", "pwd", "auth", "bearer", "basic", "credential", "login"];

/**
 * False only if the text surely holds no secret: no password in an address, and no long word with more capitals and
 * digits than most names have. Every hook pays for this, so plain string tests come before each pattern.
 */
export function mayHoldSecret(text: string): boolean {
  if (text.includes("assword=") || (text.includes("@") && text.includes("://") && URL_WITH_LOGIN.test(text)))
    return true;
  if (text.length < SHORT_TEXT && text.split(" ").every((piece) => piece.length < SHORTEST_TOKEN)) return false;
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
  let [digits, capitals] = [0, 0];
  for (let at = 0; at < word.length; at++) {
    const code = word.charCodeAt(at);
    if (code >= 48 && code <= 57) digits++;
    else if (code >= 65 && code <= 90) capitals++;
  }
  // Long names in camel case have a few capitals too, and no digit.
  return digits > 0 ? digits + capitals >= FEWEST_CAPITALS_AND_DIGITS : capitals >= FEWEST_CAPITALS_ALONE;
}

function isHex(word: string): boolean {
  return !Number.isNaN(Number(`0x${word}`));
}
