import { isObject } from "../core/json.ts";

/** Upper bounds in milliseconds. Stored totals depend on them, so they never change. */
export const BUCKETS_MS = [25, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 10_000, 30_000];

/** The labels of each table, in the order in which a row holds their values. */
export const LABELS = {
  triggers: ["hook", "host", "decision"],
  tools: ["tool", "hook"],
  violations: ["rule", "decision"],
  /** `bound` is the smallest of `BUCKETS_MS` that holds the run, or `Infinity`. */
  durations: ["hook", "bound"],
  /** Whole, so that a sum does not depend on the order of adding. */
  microseconds: ["hook"],
} as const;

export type Table = keyof typeof LABELS;
export type Row = [labels: string[], count: number];

/** All that the metrics need to know of some events. Part of the stored format of `archive.json`. */
export type Counts = Record<Table, Row[]>;

export const NO_COUNTS: Counts = { triggers: [], tools: [], violations: [], durations: [], microseconds: [] };
export const TABLES = Object.keys(LABELS) as Table[];

export function isCounts(value: unknown): value is Counts {
  return TABLES.every((table) => {
    const rows = isObject(value) && value[table];
    return Array.isArray(rows) && rows.every((row) => isRow(row, LABELS[table].length));
  });
}

function isRow(row: unknown, width: number): boolean {
  if (!Array.isArray(row)) return false;
  const [labels, count]: unknown[] = row;
  const areLabels = Array.isArray(labels) && labels.every((label) => typeof label === "string");
  return areLabels && labels.length === width && typeof count === "number" && count >= 0;
}
