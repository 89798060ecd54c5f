import { isPlaceholder } from "../placeholders.ts";
import type { Secret } from "../secret.ts";

const HEADER = /-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----/g;
/** What parts two lines of a key in a file, a JSON string, a comment or joined string literals. */
const GAP = String.raw`(?:\\{1,2}[nr]|[\s"'\x60,#*>.]|\+(?=[\s"'])|//(?=\s)|\\(?=\s)){0,80}`;
const FIELDS = String.raw`(?:${GAP}(?:Proc-Type|DEK-Info|Version|Comment): [^\r\n\\]{1,100}){0,4}`;
const NEXT_LINE = new RegExp(`${FIELDS}${GAP}(?!\\+\\s)([A-Za-z0-9+/=]{1,20000})`, "y");

const FULL_LINE = 40;
/** An Ed25519 key, the shortest, is one line of 64. */
const SHORTEST_KEY = 60;

/** The body of each PEM block. A header alone, as a parser or a manual has, is no secret. */
export function* privateKeys(text: string): Generator<Secret> {
  if (!text.includes("PRIVATE KEY")) return;
  for (const header of text.matchAll(HEADER)) {
    const lines = linesFrom(text, header.index + header[0].length);
    const value = lines.map((line) => line.text).join("");
    const start = lines[0]?.start ?? 0;
    const end = lines.at(-1)?.end ?? 0;
    const isElided = lines.length < 3 && /^(?:\s|\\n)*(?:\.\.\.|…)/.test(text.slice(end, end + 40));
    // Keys of one type start alike, and some with a run of zeros.
    if (value.length < SHORTEST_KEY || isElided || isPlaceholder(value.slice(-100))) continue;
    yield { kind: "private key", start, end, value, isGuess: false };
  }
}

/** Up to and including the first short line. */
function linesFrom(text: string, offset: number): { text: string; start: number; end: number }[] {
  const lines = [];
  NEXT_LINE.lastIndex = offset;
  for (let line = NEXT_LINE.exec(text)?.[1]; line !== undefined; line = NEXT_LINE.exec(text)?.[1]) {
    lines.push({ text: line, start: NEXT_LINE.lastIndex - line.length, end: NEXT_LINE.lastIndex });
    if (line.length < FULL_LINE) break;
  }
  return lines;
}
