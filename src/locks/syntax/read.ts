import { PARSE_LIMIT } from "../../core/limits.ts";
import { lineFinder } from "../../core/lines.ts";
import { fragmentsOf } from "../../syntax/fragments.ts";
import { grammarOf } from "../../syntax/grammars.ts";
import { isNotebook } from "../../syntax/languages.ts";
import { treeOf } from "../dialects/index.ts";
import { markersIn } from "../marker.ts";
import { parsedSites } from "./parsed.ts";
import { plainSites } from "./plain.ts";
import type { Reading } from "./site.ts";
import { COMMON_STYLE, commentStyleOf } from "./styles.ts";

/** One version of a file, with its locks. It has no `root` if it has no grammar, is too large, or `asText` is set. */
export function read(file: string, text: string, asText = false): Reading {
  const { code, lineAt, endOfCell } = isNotebook(file) ? joinCells(file, text) : wholeFile(text);
  const grammar = asText || code.length > PARSE_LIMIT ? undefined : grammarOf(file, code);
  const root = grammar && treeOf(grammar, code);
  const markers = [...markersIn(file, code)];
  if (root) return { file, code, root, lineAt, sites: parsedSites(root, markers, endOfCell) };
  return {
    file,
    code,
    lineAt,
    sites: markers.length ? plainSites(code, commentStyleOf(file) ?? COMMON_STYLE, markers) : [],
  };
}

function wholeFile(text: string) {
  const code = text.replace(/\r\n?/g, "\n").replace(/^\uFEFF/, "");
  return { code, lineAt: lineFinder(code), endOfCell: () => code.length };
}

/** Cells share their names, so they are read as one module. */
function joinCells(file: string, text: string) {
  let code = "";
  const cells = (fragmentsOf(file, text) ?? []).map((fragment) => {
    const start = code.length;
    code += `${fragment.code}\n\n`;
    return { fragment, start, end: code.length };
  });
  const cellAt = (offset: number) => cells.find(({ end }) => offset < end);
  const lineAt = (offset: number): number => {
    const cell = cellAt(offset);
    return (cell?.fragment.locate({ line: 0, column: 0, index: offset - cell.start }).line ?? 0) + 1;
  };
  return { code, lineAt, endOfCell: (offset: number) => cellAt(offset)?.end ?? 0 };
}
