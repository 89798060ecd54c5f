/** A hook run that takes longer counts against performance. */
export const SLOW_MS = 5000;

export interface Counts {
  runs: number;
  denied: number;
  passed: number;
  slow: number;
  rules: number;
  enforced: number;
}

/** `count` of `total` are good. Without any, `score` is `null`. */
export interface Input {
  score: number | null;
  weight: number;
  count: number;
  total: number;
}

export type InputName = "security" | "stability" | "coverage" | "performance";

const BANDS = [
  { from: 90, grade: "A", cleanup: "every 7 days" },
  { from: 70, grade: "B", cleanup: "every 3 days" },
  { from: 50, grade: "C", cleanup: "daily" },
  { from: 0, grade: "D", cleanup: "now" },
] as const;

/** The first three are `null` unless every input has data. */
export interface Score {
  grade: (typeof BANDS)[number]["grade"] | null;
  score: number | null;
  cleanup: (typeof BANDS)[number]["cleanup"] | null;
  inputs: Record<InputName, Input>;
}

export function scoreOf({ runs, denied, passed, slow, rules, enforced }: Counts): Score {
  const inputs = {
    security: input(0.4, runs - denied, runs),
    stability: input(0.3, passed, runs),
    coverage: input(0.2, enforced, rules),
    performance: input(0.1, runs - slow, runs),
  };
  const score = weighted(Object.values(inputs));
  const band = BANDS.find(({ from }) => score !== null && score >= from);
  return { grade: band?.grade ?? null, score, cleanup: band?.cleanup ?? null, inputs };
}

function input(weight: number, count: number, total: number): Input {
  return { score: total === 0 ? null : Math.floor((1000 * count) / total) / 10, weight, count, total };
}

/** Summed as one fraction, as floats make 89.999… of 90. Rounded down, so that a B never shows as 90. */
function weighted(inputs: Input[]): number | null {
  if (inputs.some(({ total }) => total === 0)) return null;
  const denominator = inputs.reduce((product, { total }) => product * BigInt(total), 1n);
  const tenths = inputs
    .map(
      ({ weight, count, total }) => (BigInt(Math.round(weight * 1000)) * BigInt(count) * denominator) / BigInt(total),
    )
    .reduce((sum, part) => sum + part);
  return Number(tenths / denominator) / 10;
}
