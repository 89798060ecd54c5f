import { isName, isNumber } from "./tokens.ts";

/** Gives the number that a name stands for. */
export type Lookup = (name: string) => number | undefined;

const LEVELS: Record<string, (left: number, right: number) => number>[] = [
  { "<<": (left, right) => left * 2 ** right },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  { "*": (left, right) => left * right, "/": (left, right) => left / right },
  { "**": (left, right) => left ** right },
];

const SECONDS = new Map(
  Object.entries({
    millis: 0.001,
    milliseconds: 0.001,
    secs: 1,
    seconds: 1,
    minutes: 60,
    hours: 3600,
    days: 86_400,
    weeks: 604_800,
  }),
);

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
    if (tokens[at] === "(") return duration(name);
    return (isName(token) ? lookup(name) : undefined) ?? Number.NaN;
  };
  /** `timedelta(hours=1)` and `Duration::from_secs(60)`, in seconds. */
  const duration = (callee: string): number => {
    const isNamed = callee === "timedelta" && tokens[at + 2] === "=";
    const unit = isNamed ? tokens[at + 1] : /^from_(\w+)$/.exec(callee)?.[1];
    at += isNamed ? 3 : 1;
    const count = level(0);
    if (tokens[at] === ",") at++;
    return tokens[at++] === ")" ? count * (SECONDS.get(unit ?? "") ?? Number.NaN) : Number.NaN;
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
