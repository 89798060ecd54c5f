type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

/** A file's text, with what it takes to write it back as it was saved. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

const BOM = "\uFEFF";
const SNIFFED_BYTES = 8192;

/** The one place where bytes become text. `undefined` means a binary file. */
export function decodeText(bytes: Buffer): Decoded | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const wide = bytes.length % 2 === 0 ? utf16Order(head) : undefined;
  if (wide) {
    const text = (wide === "utf16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
    return text.includes("\0") ? undefined : splitBom(text, wide);
  }
  if (head.includes(0)) return undefined;
  const text = bytes.toString("utf8");
  const isUtf8 = !text.includes("\uFFFD") || Buffer.from(text).equals(bytes);
  // Latin-1 maps every byte to a character, so text in any legacy code page is written back unchanged.
  return isUtf8 ? splitBom(text, "utf8") : { text: bytes.toString("latin1"), encoding: "latin1", bom: false };
}

export function encodeText({ text, encoding, bom }: Decoded): Buffer {
  const whole = bom ? BOM + text : text;
  return encoding === "utf16be" ? Buffer.from(whole, "utf16le").swap16() : Buffer.from(whole, encoding);
}

function utf16Order(head: Buffer): Encoding | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf16be";
  if (!head.includes(0)) return undefined;
  // Without a mark, source text shows itself by the zero high byte of nearly every character.
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const mostCharacters = head.length * 0.4;
  if (zerosAt(1) > mostCharacters) return "utf16le";
  return zerosAt(0) > mostCharacters ? "utf16be" : undefined;
}

function splitBom(text: string, encoding: Encoding): Decoded {
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

export function lineEndOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** Compilers also take a carriage return alone for a line end. Settings files are not given one. */
export function sourceLineEndOf(text: string): string {
  return !text.includes("\n") && text.includes("\r") ? "\r" : lineEndOf(text);
}

export function withLineEnds(text: string, lineEnd: string): string {
  if (sourceLineEndOf(text) === "\r") return text.replaceAll("\r", lineEnd);
  return text.replace(lineEnd === "\n" ? /\r\n/g : /\r?\n/g, lineEnd);
}

/** The line, counted from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Users' text made fit for one line of a terminal or a message: no control characters, and bounded. */
export function oneLine(text: string, limit = 200): string {
  // Spelled as what may stay, since a Unicode property class is slow to compile.
  const flat = text.replace(/[^!-~\u00a1-\u2027\u202f-\uffff]+/g, " ").trim();
  return flat.length > limit ? `${flat.slice(0, limit - 1)}…` : flat;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Whether git has left conflict markers in it. */
export function hasConflict(text: string | undefined): boolean {
  return text !== undefined && /^<{7}\s/m.test(text) && /^>{7}(?:\s|$)/m.test(text);
}
