import type { Comparison } from "./comparison.ts";

/** A part of a condition that is not taken apart any further. Equal keys mean equal values. */
export interface Atom {
  key: string;
  negated: boolean;
  tokens: string[];
  comparison?: Comparison;
  /** Not written out: `a?.b` tests `a`. */
  implied?: boolean;
}

/** A condition with every negation moved down to its atoms. */
export type Formula = boolean | Atom | { all: boolean; parts: Formula[] };

/** A truth table has 2ⁿ rows. */
const MOST_ATOMS = 12;

export const allOf = (...parts: Formula[]): Formula => ({ all: true, parts });
export const anyOf = (...parts: Formula[]): Formula => ({ all: false, parts });

export function not(formula: Formula): Formula {
  if (typeof formula === "boolean") return !formula;
  return "key" in formula
    ? { ...formula, negated: !formula.negated }
    : { all: !formula.all, parts: formula.parts.map(not) };
}

export function atomsOf(formula: Formula): Atom[] {
  if (typeof formula === "boolean") return [];
  return "key" in formula ? [formula] : formula.parts.flatMap(atomsOf);
}

export const keysOf = (formula: Formula): string[] => [...new Set(atomsOf(formula).map(({ key }) => key))];

/** The atoms of `formula` that `other` does not test. */
export function atomsOnlyIn(formula: Formula, other: Formula): Atom[] {
  const known = keysOf(other);
  return atomsOf(formula).filter(({ key }) => !known.includes(key));
}

/** Whether `other` holds whenever `one` does. False also when there are too many atoms to tell. */
export function implies(one: Formula, other: Formula): boolean {
  const keys = keysOf(allOf(one, other));
  if (keys.length > MOST_ATOMS) return false;
  const holds = (formula: Formula, row: number): boolean => {
    if (typeof formula === "boolean") return formula;
    if ("key" in formula) return Boolean(row & (1 << keys.indexOf(formula.key))) !== formula.negated;
    return formula.parts[formula.all ? "every" : "some"]((part) => holds(part, row));
  };
  for (let row = 0; row < 2 ** keys.length; row++) if (holds(one, row) && !holds(other, row)) return false;
  return true;
}

export function isEquivalent(one: Formula, other: Formula): boolean {
  return spelling(one) === spelling(other) || (implies(one, other) && implies(other, one));
}

export function spelling(formula: Formula): string {
  if (typeof formula === "boolean") return String(formula);
  if ("key" in formula) return (formula.negated ? "¬" : "") + formula.key;
  return `(${formula.parts
    .map(spelling)
    .sort()
    .join(formula.all ? "∧" : "∨")})`;
}
