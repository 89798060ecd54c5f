const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)/gsy;
/** Where a backslash separates folders. */
const PIECE_WITHOUT_ESCAPES = /(\s+)|'([^']*)'|"([^"]*)"|(?!)(.)|([^\s'"]+)/gsy;

/** Splits at blanks and takes off quotes, as a shell would, but expands nothing. `undefined` if a quote is left open. */
export function splitWords(line: string, { escapes = true } = {}): string[] | undefined {
  const words: string[] = [];
  let isInWord = false;
  let read = 0;
  for (const [piece, blank, single, double, escaped, plain] of line.matchAll(escapes ? PIECE : PIECE_WITHOUT_ESCAPES)) {
    read += piece.length;
    if (blank === undefined) {
      const quoted = escapes ? double?.replace(/\\([$`"\\])/g, "$1") : double;
      words.push((isInWord ? words.pop() : "") + (single ?? quoted ?? escaped ?? plain ?? ""));
    }
    isInWord = blank === undefined;
  }
  return read === line.length ? words : undefined;
}
