const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** The ways in which editors and shells save a text. */
export const SAVED = {
  "UTF-8 with a BOM and tabs": (text: string) => Buffer.from(`\uFEFF${text.replaceAll("    ", "\t")}`),
  "UTF-16 with CRLF": (text: string) => utf16(`\uFEFF${crlf(text)}`),
  "UTF-16, big end first, with no mark": (text: string) => utf16(text).swap16(),
  "Latin-1 with no final newline": (text: string) => Buffer.from(text.trimEnd(), "latin1"),
  "CR alone": (text: string) => Buffer.from(text.replaceAll("\n", "\r")),
};

export type Form = keyof typeof SAVED;
