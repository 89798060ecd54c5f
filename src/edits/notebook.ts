import { asObject, isObject, tryParseJson } from "../core/json.ts";
import type { CellEdit } from "./edit.ts";

/** `undefined` when the text is no notebook or lacks the cell. */
export function applyCellEdit(text: string, { cellId, mode, cellType, source }: CellEdit): string | undefined {
  const notebook = tryParseJson(text);
  if (!isObject(notebook) || !Array.isArray(notebook.cells)) return undefined;
  const cells: unknown[] = notebook.cells;
  const at = cellId === undefined ? -1 : indexOfCell(cells, cellId);
  if (at < 0 && (cellId !== undefined || mode !== "insert")) return undefined;
  if (mode === "delete") cells.splice(at, 1);
  else if (mode === "insert") cells.splice(at + 1, 0, { cell_type: cellType ?? "code", metadata: {}, source });
  else cells[at] = { ...asObject(cells[at]), ...(cellType && { cell_type: cellType }), source };
  return JSON.stringify(notebook, null, 1);
}

/** Cells without an ID of their own are called `cell-0`, `cell-1` and so on. */
function indexOfCell(cells: unknown[], id: string): number {
  const named = cells.findIndex((cell) => asObject(cell).id === id);
  const numbered = Number(/^cell-(\d+)$/.exec(id)?.[1]);
  return named < 0 && numbered < cells.length ? numbered : named;
}
