import type { GateConfig } from "../config/config.ts";
import { UserError } from "../core/errors.ts";
import type { Finding, Severity } from "../core/finding.ts";
import { CATEGORIES, type Category, categoriesOf } from "./categories.ts";
import { isUncertain } from "./change.ts";
import { GATE_RULES, isAboutChange } from "./rules.ts";

export type Verdict = "blocked" | "safe-to-deploy" | "pass-with-concerns" | "needs-attention" | "high-risk";

interface Deduction extends Pick<Finding, "rule" | "severity" | "file" | "line" | "message"> {
  points: number;
}

export interface CategoryScore {
  /** Its share of the 100 points. */
  weight: number;
  /** The weight, less the points in `lost`. */
  score: number;
  lost: Deduction[];
}

export interface NextAction extends Pick<Finding, "rule" | "severity"> {
  action: string;
  /** Each reads `file:line`. None where the finding is about the whole change. */
  places: string[];
}

/** This is also its shape in `check --json`. */
export interface Trust {
  score: number;
  verdict: Verdict;
  categories: Record<Category, CategoryScore>;
  nextActions: NextAction[];
}

/** How much of its category a finding takes. With the usual weights, drift alone is not `safe-to-deploy`. */
const SHARES: Record<Severity, number> = { error: 1, warning: 0.6, note: 0.1 };

const VERDICTS: [least: number, Verdict][] = [
  [90, "safe-to-deploy"],
  [70, "pass-with-concerns"],
  [40, "needs-attention"],
];

export function trustOf(findings: Finding[], weights: GateConfig["weights"]): Trust {
  const points = normalised(weights);
  const categories = Object.fromEntries(
    CATEGORIES.map((name, at) => [name, { weight: points[at], score: points[at], lost: [] as Deduction[] }]),
  ) as Trust["categories"];
  const urgency = ({ rule }: Finding): number =>
    categoriesOf(rule).reduce((sum, name) => sum + categories[name].weight, 0);
  const ordered = findings
    // The guards' notes are taste and run only on request, which must not move the score.
    .filter(({ rule, severity }) => severity !== "note" || GATE_RULES.includes(rule))
    .filter((finding) => !isUncertain(finding))
    .sort((a, b) => SHARES[b.severity] - SHARES[a.severity] || urgency(b) - urgency(a));

  for (const { rule, severity, file, line, message } of ordered) {
    // An approved change to locked code fails nothing, yet it is what a reviewer must read first.
    const share = Math.max(SHARES[severity], rule === "RISK-04" ? SHARES.warning : 0);
    for (const category of categoriesOf(rule).map((name) => categories[name])) {
      const points = Math.min(category.score, Math.max(1, Math.round(category.weight * share)));
      category.score -= points;
      if (points > 0) category.lost.push({ rule, severity, file, line, message, points });
    }
  }
  const score = CATEGORIES.reduce((sum, name) => sum + categories[name].score, 0);
  const verdict = ordered.some(({ severity }) => severity === "error")
    ? "blocked"
    : (VERDICTS.find(([least]) => score >= least)?.[1] ?? "high-risk");
  return { score, verdict, categories, nextActions: actionsFor(ordered) };
}

/** Whole numbers that add up to 100. What rounding leaves over goes to the largest remainders. */
function normalised(weights: GateConfig["weights"]): number[] {
  const largest = Math.max(...Object.values(weights));
  if (largest === 0) throw new UserError("Every weight in gate.weights is 0. Give at least one a value above 0.");
  const scaled = CATEGORIES.map((name) => weights[name] / largest);
  const total = scaled.reduce((sum, weight) => sum + weight);
  const exact = scaled.map((weight) => (weight * 100) / total);
  const spare = exact.reduce((left, share) => left - Math.floor(share), 100);
  const byRemainder = [...exact.entries()].sort(([, a], [, b]) => (b % 1) - (a % 1)).map(([at]) => at);
  return exact.map((share, at) => Math.floor(share) + Number(byRemainder.indexOf(at) < spare));
}

function actionsFor(ordered: Finding[]): NextAction[] {
  const actions = new Map<string, NextAction>();
  for (const { rule, severity, file, line, fix } of ordered) {
    const key = `${rule} ${fix}`;
    const action = actions.get(key) ?? { rule, severity, action: fix, places: [] };
    if (!isAboutChange(rule)) action.places.push(`${file}:${line}`);
    actions.set(key, action);
  }
  return [...actions.values()];
}
