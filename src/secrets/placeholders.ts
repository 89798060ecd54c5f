/** Parts of the keys that vendors print in their documentation, or build into their emulators. */
const PUBLISHED = [
  "4eC39HqLyjWDarjt", // Stripe
  "BQokikJOvBiI2HlW",
  "26PHem9AhJZvU623",
  "16C7e42F292c6912", // GitHub
  "1B4a2e77838347a7",
  "DaGmWKa4JsXZ-HjG", // Google
  "Eby8vdM02xNOcqFl", // Azurite
  "C2y6yDjf5/R+ob0N", // The Cosmos DB emulator
  "2YotnFZFEjr1zCsi", // RFC 6749
  "tGzv3JOkF0XG5Qx2",
];

// Each is long enough, or set apart, so that a random token all but never holds one.
const LONG_WORD = /example|placeholder|redacted|changeme|notareal|abcdefg|12345678|deadbeef/;
const SHORT_WORD = /(?:^|[_.-])(?:your|here|fake|dummy|sample|mock|test|YOUR|HERE|FAKE|DUMMY|SAMPLE|MOCK|TEST)/;
const FILLER = /xxxxx|XXXXX|\.\.\.|([^A])\1{7}/;
const NAME_IN_CODE = /Private|Secret|Token|Cred|Password/;
const PLAIN_WORD = /^(?:[A-Z]?[a-z]*|[A-Z]*)\d{0,4}$/;

/** Whether a token, without its prefix, was typed by someone as a stand-in. */
export function isPlaceholder(token: string): boolean {
  const lower = token.toLowerCase();
  return (
    PUBLISHED.some((part) => token.includes(part)) ||
    LONG_WORD.test(lower) ||
    SHORT_WORD.test(token) ||
    FILLER.test(token) ||
    isCounting(lower) ||
    isPhrase(token) ||
    isRepetitive(token)
  );
}

/** As in `a1b2c3d4e5f6` or `abc123def456`. */
function isCounting(token: string): boolean {
  return token.replace(/\d/g, "").includes("abcdef") && token.replace(/\D/g, "").includes("123456");
}

function isPhrase(token: string): boolean {
  const words = token.split(/[_./-]/);
  return words.length > 2 && words.every((word) => PLAIN_WORD.test(word));
}

function isRepetitive(token: string): boolean {
  const triples = new Set(Array.from(token.slice(0, 100), (_, at) => token.slice(at, at + 3)));
  return triples.size < Math.min(token.length, 100) * 0.6;
}

/** Whether a value with no known format reads as generated, and not as a name, a path or a number. */
export function looksRandom(value: string): boolean {
  const sample = value.slice(0, 200);
  if (/^[0-9a-f-]+$/i.test(sample)) return /[a-f]/i.test(sample) && entropyOf(sample) >= 2.8;
  if (NAME_IN_CODE.test(sample)) return false;
  const inWords = sample.match(/[A-Z][a-z]{2,}|[a-z]{4,}|[A-Z]{6,}/g)?.join("").length ?? 0;
  const numbers = sample.match(/\d+/g)?.length ?? 0;
  // Words among a few numbers are a name. With no number at all, only a long jumble is not one.
  const isJumble = numbers > 2 || (inWords < sample.length * 0.75 && (numbers > 0 || sample.length >= 32));
  return isJumble && entropyOf(sample) >= 3.5;
}

/** Shannon's, in bits a character. */
function entropyOf(text: string): number {
  const counts = new Map<string, number>();
  for (const character of text) counts.set(character, (counts.get(character) ?? 0) + 1);
  return [...counts.values()].reduce((bits, count) => bits - (count / text.length) * Math.log2(count / text.length), 0);
}
