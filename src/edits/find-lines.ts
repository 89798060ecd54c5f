const plainPunctuation = (line: string): string =>
  line
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2018-\u201B]/g, "'")
    .replace(/[\u201C-\u201F]/g, '"')
    .replace(/\p{Zs}/gu, " ");

// Models quote code from memory, so hosts accept a looser match when there is no exact one.
const READINGS: ((line: string) => string)[] = [
  (line) => line,
  (line) => line.trimEnd(),
  (line) => line.trim(),
  (line) => plainPunctuation(line).trim(),
];

/** Where the run of lines `wanted` first stands at or after `start`, or -1. */
export function findLines(lines: string[], wanted: string[], start: number): number {
  for (const read of READINGS) {
    const framed = (some: string[]): string => `\n${some.map(read).join("\n")}\n`;
    if (lines.length - start < wanted.length) return -1;
    const text = framed(lines.slice(start));
    const offset = text.indexOf(framed(wanted));
    if (offset >= 0) return start + text.slice(0, offset).split("\n").length - 1;
  }
  return -1;
}
