import type { Confirmer } from "./extension.ts";

export const longerThan =
  (most: number, what: string): Confirmer =>
  (node) => {
    const { start, end } = node.range();
    const lines = end.line - start.line + 1;
    return lines > most && `This ${what} is ${lines} lines long, over the limit of ${most}.`;
  };
