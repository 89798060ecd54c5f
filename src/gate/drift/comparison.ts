import { evaluate, type Lookup } from "./arithmetic.ts";
import { type Atom, allOf, anyOf, type Formula, not } from "./formula.ts";
import { isNumber, isString, keyOf } from "./tokens.ts";

/** `left - right < bound`, or `left - right == bound`. A side that is a number is "", and counts towards the bound. */
export interface Comparison {
  left: string;
  right: string;
  relation: "<" | "==";
  bound: number;
  /** As written. */
  operator: string;
}

export const COMPARES = /^([<>]=?|[=!]==?|is|is not)$/;
const NOTHING = /^(null|undefined|nil|None|false|False|void 0|""|\[ \])$/;
const LENGTH = /^len (.+)$|^(.+) \. (?:length|len|size|Len)$/;
/** Ways to ask whether a value is there, and whether each says that it is not. */
const PRESENCE: [RegExp, boolean][] = [
  [/^(.+) \. (?:is_empty|is_none|is_err)$/, true],
  [/^(.+) \. (?:is_some|is_ok)$/, false],
  [/^(?:Boolean|bool) (.+)$/, false],
  [LENGTH, false],
];

const plain = (tokens: string[]): string =>
  keyOf(tokens.filter((token, at) => token !== "?." || !/^[([]$/.test(tokens[at + 1] ?? ""))).replaceAll("?.", ".");

/** An operand used as a condition. Null, empty and false are not told apart: rewrites swap them too freely. */
export function truthOf(tokens: string[], key = plain(tokens)): Atom {
  for (const [pattern, negated] of PRESENCE) {
    const [whole, one, other] = pattern.exec(key) ?? [];
    if (whole) return { key: one ?? other ?? key, negated, tokens };
  }
  return { key, negated: false, tokens };
}

/** One form for `a > 5`, `5 < a`, `a >= 6` and `!(a <= 5)`. */
export function compare(first: string[], operator: string, second: string[], lookup: Lookup): Formula {
  const tokens = [...first, operator, ...second];
  const isEquality = !/[<>]/.test(operator);
  const differs = /^!|not/.test(operator);
  if (isEquality) {
    for (const [side, other] of [
      [first, second],
      [second, first],
    ] as const) {
      const isUndefined = side[0] === "typeof" && keyOf(other) === '"undefined"';
      const isNothing = isUndefined || NOTHING.test(keyOf(other));
      if (!isNothing && !/^true$/i.test(keyOf(other))) continue;
      const truth = truthOf(tokens, plain(side.slice(Number(isUndefined))));
      return isNothing === differs ? truth : not(truth);
    }
  }
  const [one, other] = [split(first, lookup), split(second, lookup)];
  const isSwapped = rank(one.base) > rank(other.base);
  const [left, right] = isSwapped ? [other, one] : [one, other];
  const gap = right.offset - left.offset;
  const isBelow = operator.startsWith("<") !== isSwapped;
  const takesGap = !isEquality && operator.endsWith("=") === isBelow;
  const comparison: Comparison = {
    left: left.base,
    right: right.base,
    relation: isEquality ? "==" : "<",
    bound: takesGap ? gap + (Number.isInteger(gap) ? 1 : Math.abs(gap) * 1e-9) : gap,
    operator,
  };
  return atomOf(comparison, isEquality ? differs : !isBelow, tokens);
}

function atomOf(comparison: Comparison, negated: boolean, tokens: string[]): Atom {
  const { left, right, relation, bound } = comparison;
  // Neither a length nor masked bits are below zero.
  if (right === "" && (LENGTH.test(left) || left.includes(" & ")) && bound === (relation === "<" ? 1 : 0)) {
    return { ...truthOf(tokens, left), negated: !negated, comparison };
  }
  // A position is -1 for "not found", and never less.
  const isAbsent = right === "" && relation === "==" && bound === -1;
  const key = isAbsent ? `${left} -  < 0` : `${left} - ${right} ${relation} ${bound}`;
  const [, list, item] = /^(.+) \. indexOf (.+) - {2}< 0$/.exec(key) ?? [];
  return list
    ? { key: `${list} . includes ${item}`, negated: !negated, tokens, comparison }
    : { key, negated, tokens, comparison };
}

/** Literals go to the right. */
const rank = (base: string): string => (base === "" ? "2" : isString(base) ? "1" : "0") + base;

function split(tokens: string[], lookup: Lookup): { base: string; offset: number } {
  const value = evaluate(tokens, lookup);
  if (value !== undefined) return { base: "", offset: value };
  const [sign, last] = tokens.slice(-2);
  return (sign === "+" || sign === "-") && isNumber(last)
    ? { base: plain(tokens.slice(0, -2)), offset: Number(sign + last) }
    : { base: plain(tokens), offset: 0 };
}

const ITEM = String.raw`(?:"\S*"|\d+|[A-Z]\w*(?: (?:\.|::) [A-Z]\w*)?)`;
const ITEMS = `((?:${ITEM} (?:[,|] )?){1,8})`;
const SUBJECT = String.raw`(?:[&*] )?([\w .]+?)`;
const IS_IN = new RegExp(String.raw`^${SUBJECT} (not )?in [[({] ${ITEMS}[\])}]$`);
const INCLUDES = new RegExp(String.raw`^\[ ${ITEMS}\] \. (?:includes|contains) \( ${SUBJECT} (?:, )?\)$`);
const MATCHES = new RegExp(String.raw`^matches ! \( ${SUBJECT} , ${ITEMS}\)$`);
const IN_RANGE = new RegExp(String.raw`^\( (\w+) (\.\.=?) (\w+) \) \. contains \( ${SUBJECT} \)$`);

/** `a in (1, 2)` is `a == 1 or a == 2`, and `(1..5).contains(&a)` is `a >= 1 && a < 5`. */
export function membership(tokens: string[], lookup: Lookup): Formula | undefined {
  const text = tokens.join(" ");
  const [, least, dots, most, ranged] = IN_RANGE.exec(text) ?? [];
  if (least && most && ranged) {
    const bound = (operator: string, end: string): Formula => compare(ranged.split(" "), operator, [end], lookup);
    return allOf(bound(">=", least), bound(dots === ".." ? "<" : "<=", most));
  }
  const [isIn, includes, matches] = [IS_IN.exec(text), INCLUDES.exec(text), MATCHES.exec(text)];
  const [subject, list] = [isIn?.[1] ?? includes?.[2] ?? matches?.[1], isIn?.[3] ?? includes?.[1] ?? matches?.[2]];
  if (!subject || !list || /\b(and|or|not)\b/.test(subject)) return undefined;
  const items = ` ${list}`.split(/ [,|](?= )/).flatMap((item) => item.trim() || []);
  const formula = anyOf(...items.map((item) => compare(subject.split(" "), "in", item.split(" "), lookup)));
  return isIn?.[2] ? not(formula) : formula;
}
