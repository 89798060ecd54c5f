import { isName, isNumber } from "./tokens.ts";

/** Gives the number that a name stands for. */
export type Lookup = (name: string) => number | undefined;

const LEVELS: Record<string, (left: number, right: number) => number>[] = [
  { "<<": (left, right) => left * 2 ** right },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  { "*": (left, right) => left * right, "/": (left, right) => left / right },
  { "**": (left, right) => left ** right },
];

/** The value of an expression of numbers and known names, such as `5 * 60`. */
export function evaluate(tokens: string[], lookup: Lookup = () => undefined): number | undefined {
  let at = 0;
  const operand = (): number => {
    const token = tokens[at++] ?? "";
    if (token === "-") return -operand();
    if (token === "(") {
      const inner = level(0);
      return tokens[at++] === ")" ? inner : Number.NaN;
    }
    if (isNumber(token)) return Number(token);
    let name = token;
    for (; /^(\.|::)$/.test(tokens[at] ?? ""); at += 2) name = tokens[at + 1] ?? "";
    return (isName(token) ? lookup(name) : undefined) ?? Number.NaN;
  };
  const level = (depth: number): number => {
    const operators = LEVELS[depth];
    if (!operators) return operand();
    let value = level(depth + 1);
    while (Object.hasOwn(operators, tokens[at] ?? "")) {
      value = operators[tokens[at++] ?? ""]?.(value, level(depth + 1)) ?? Number.NaN;
    }
    return value;
  };
  const value = level(0);
  return at === tokens.length && Number.isFinite(value) ? value : undefined;
}
