import type { ParameterExpansionPart, ParameterRemoveOperation, Word } from "unbash";
import { matcherFor } from "../glob.ts";
import { asPattern, isKnown, isLiteral, UNKNOWN, WILD } from "../value.ts";
import type { Shell } from "./reading.ts";
import { type State, variable, withVariable } from "./state.ts";

const TRIM_LIMIT = 256;

/** What `$name` or `${name[index]}` holds: several values for `$@` and a whole array, else one. */
export function lookUp(state: State, name: string, index = "0"): readonly string[] {
  if (name === "@" || name === "*") return elements(state.variables.get("@"), "@");
  if (/^[1-9]\d*$/.test(name)) return elements(state.variables.get("@"), String(Number(name) - 1));
  return elements(state.variables.get(name), index);
}

function elements(values: readonly string[] | undefined, index: string): readonly string[] {
  if (!values) return [UNKNOWN];
  if (index === "@" || index === "*") return values;
  if (!/^-?\d+$/.test(index)) return [UNKNOWN];
  // An unknown value or a pattern may stand for many, so nothing is known to lie past the end.
  return [values.at(Number(index)) ?? (values.every(isLiteral) ? "" : UNKNOWN)];
}

/** The values of `${…}`. Its operands are expanded even when unused, since they may run commands. */
export function expandParameter(
  { parameter, prefix, index, operation }: ParameterExpansionPart,
  shell: Shell,
  expand: (word: Word) => string,
): readonly string[] {
  const name = prefix === "!" ? variable(shell.state, parameter) : parameter;
  const values = prefix === "#" ? [UNKNOWN] : lookUp(shell.state, name, index && expand(index));
  if (!operation) return values;
  switch (operation.type) {
    case "Default": {
      const operand = expand(operation.operand);
      const [first = ""] = values;
      // A variable that the command line did not set may well be unset.
      const isUnset = first === UNKNOWN && !shell.state.variables.has(name);
      const isMissing = isUnset || (first === "" && (operation.operator.startsWith(":") || /^\d/.test(name)));
      if (operation.operator.endsWith("+")) return [isKnown(first) && isMissing ? "" : operand];
      if (!isMissing) return values;
      if (operation.operator.endsWith("?") || (isUnset && operand === "")) return [UNKNOWN];
      if (operation.operator.endsWith("=")) shell.state = withVariable(shell.state, name, [operand]);
      return [operand];
    }
    case "Remove": {
      const pattern = expand(operation.operand);
      shell.reading.spend(values.length * TRIM_LIMIT * pattern.length);
      return values.map((value) => trimmed(value, pattern, operation));
    }
    case "Replace":
      for (const word of [operation.pattern, operation.replacement]) expand(word);
      return [UNKNOWN];
    case "Slice": {
      const offset = expand(operation.offset);
      const length = operation.length && expand(operation.length);
      const isTail = name === "@" && /^[1-9]$/.test(offset) && length === undefined && values.every(isLiteral);
      return isTail ? values.slice(Number(offset) - 1) : [UNKNOWN];
    }
    default:
      if ("operand" in operation && operation.operand) expand(operation.operand);
      return [UNKNOWN];
  }
}

function trimmed(value: string, pattern: string, { operator, operand }: ParameterRemoveOperation): string {
  if (!isLiteral(value) || !isKnown(pattern) || value.length > TRIM_LIMIT) return UNKNOWN;
  const isQuoted = /['"\\]/.test(operand.text);
  const matches = matcherFor(isQuoted ? pattern : asPattern(pattern.replaceAll(WILD, "")));
  const isSuffix = operator.startsWith("%");
  const cuts = Array.from({ length: value.length + 1 }, (_, at) => at);
  if (operator === "%" || operator === "##") cuts.reverse();
  const cut = cuts.find((at) => matches(isSuffix ? value.slice(at) : value.slice(0, at)));
  if (cut === undefined) return value;
  return isSuffix ? value.slice(0, cut) : value.slice(cut);
}
