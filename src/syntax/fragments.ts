import { visit } from "jsonc-parser";
import { asArray, asObject, asString, tryParseJson } from "../core/json.ts";
import { isNotebook } from "./languages.ts";

/** Both count from 0. */
interface Position {
  line: number;
  column: number;
}

/** Code that is parsed on its own: a whole source file, or one cell of a notebook. */
export interface Fragment {
  code: string;
  /** Where a place in `code` lies in the file. */
  locate(place: Position & { index: number }): Position;
}

/** One of the JSON strings that a cell's source is stored in. */
interface Piece extends Position {
  text: string;
}

/** `%%bash` and its kind hand the cell to another language; these few leave it Python. */
const FOREIGN_CELL = /^\s*%%(?!time|capture|prun)/;
const MAGIC_LINE = /^([ \t]*)((?:\w+ *= *)?(?:%%?[a-z]|![^=\n]).*)$/gm;

/** The code in a file; `undefined` for a notebook that is not JSON. */
export function fragmentsOf(file: string, text: string): Fragment[] | undefined {
  if (isNotebook(file)) return pythonCells(text);
  // The parser counts lines by "\n" alone.
  return [{ code: text.replace(/\r(?!\n)/g, "\n"), locate: (place) => place }];
}

function pythonCells(text: string): Fragment[] | undefined {
  const json = tryParseJson(text);
  if (json === undefined) return undefined;
  const { cells, metadata } = asObject(json);
  const { kernelspec, language_info } = asObject(metadata);
  const language = asString(asObject(language_info).name, asObject(kernelspec).language) ?? "python";
  if (!/python/i.test(language)) return [];
  return [...sourcesByCell(text)]
    .filter(([cell]) => asObject(asArray(cells)[cell]).cell_type === "code")
    .map(([, pieces]) => cellFrom(pieces))
    .filter((cell) => cell !== undefined);
}

function sourcesByCell(notebook: string): Map<number, Piece[]> {
  const sources = new Map<number, Piece[]>();
  visit(notebook, {
    onLiteralValue(text: unknown, _offset, _length, line, column, pathOf) {
      const [top, cell, key] = pathOf();
      if (top !== "cells" || typeof cell !== "number" || key !== "source" || typeof text !== "string") return;
      const pieces = sources.get(cell) ?? [];
      pieces.push({ text, line, column });
      sources.set(cell, pieces);
    },
  });
  return sources;
}

function cellFrom(pieces: Piece[]): Fragment | undefined {
  const source = pieces.map(({ text }) => text).join("");
  if (FOREIGN_CELL.test(source)) return undefined;
  return {
    // IPython's magics become names of the same length: still statements, and nothing after them moves.
    code: source.replace(MAGIC_LINE, (_, indent: string, magic: string) => indent + "_".repeat(magic.length)),
    locate(place) {
      let rest = place.index;
      for (const { text, line, column } of pieces) {
        if (rest < text.length) return { line, column: column + JSON.stringify(text.slice(0, rest)).length - 1 };
        rest -= text.length;
      }
      return place;
    },
  };
}
