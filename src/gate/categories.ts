import type { GateConfig } from "../config/config.ts";

export type Category = keyof GateConfig["weights"];

export const CATEGORIES: Category[] = ["scope", "validation", "consistency", "continuity", "performance", "risk"];

/** The first match counts. A finding that undoes a decision weighs on more than one category. */
const BY_RULE: [RegExp, Category[]][] = [
  [/^LOCK-0[123]$/, ["scope", "continuity", "risk"]],
  [/^(DRIFT-\d+|RISK-04)$/, ["continuity", "risk"]],
  [/^SCOPE-/, ["scope"]],
  [/^(VERIFY-01|MUTATE-01|W-12|U-22|IMP-0[12]|DEEP-02|SLOP-0[45]|RS-13)$/, ["validation"]],
  [/^(CONT-01|U-01|U-1[13]|DUP-\d+|ARCH-\d+|PY-13|RS-(05|12|14))$/, ["continuity"]],
  [/^(GO-(02|06|07|08|10|12)|PY-(03|06|07|11|12)|RS-(01|08|09)|TS-07)$/, ["performance"]],
  [/^(RISK-\d+|SEC-\d+|U-17|GO-01|PY-0[28]|RS-(03|10)|TS-(02|08|15|16|17)|TASTE-ASYNC-UNWRAP)$/, ["risk"]],
];

/** A rule of style, and one of the project's own, counts against consistency. */
export function categoriesOf(rule: string): Category[] {
  return BY_RULE.find(([ids]) => ids.test(rule))?.[1] ?? ["consistency"];
}
