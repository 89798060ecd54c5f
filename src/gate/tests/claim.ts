import { squashed } from "./code.ts";

/** How much an assertion pins down. */
export const RANK = { nothing: 0, exists: 1, part: 2, exact: 3 };

export interface Claim {
  /** `undefined` when it cannot be compared with another. */
  rank: number | undefined;
  /** What it compares, squashed. Libraries disagree on which side is the expected one. */
  operands: string[];
}

const STRING = /"""(?:(?!""")[\s\S])*"""|"(?:\\.|[^"\\]){0,5000}"|'(?:\\.|[^'\\\n]){0,5000}'|`[^`]*`/g;
const CONSTANT = /^(true|false|null|none|nil|undefined|-?[\d.]+|"[^"{]*"|'[^'{]*')$/i;
const TRUE = /^(true|1|!false|not false|"[^"]+"|'[^']+')$/i;
const EMPTY = /^(true|false|null|none|nil|undefined)$/i;

// Verbs are in lower case, without `assert`, `to`, `be` and punctuation.
const EQUAL =
  /^(|is|eq|eql|same|exactly|(deep|strict|deepstrict|list|dict|tuple|set|sequence|multiline)?(equals?|same)(values|error)?)$/;
const TRUTH = /^(ok|true|istrue|truthy)$/;
const EXISTS = /^(defined|exists?|(is)?not(null|none|nil|undefined|empty|zero)|isdefined)$/;
const PART =
  /^(contains?|includes?|in|match|matchobject|regexp?|errorcontains|(is)?instance(of)?|istype|typeof|(greater|less)(than)?(or)?(equal)?|above|below)$/;
const RAISES = /^(throws?|throwerror|rejects|raises(regexp?)?|rejectsthrow(error)?)$/;

/** `text` with strings and the insides of brackets masked, so that a search sees only its top level. */
function topLevel(text: string): string {
  let depth = 0;
  return text
    .replace(STRING, (string) => "_".repeat(string.length))
    .replace(/[\s\S]/g, (character) => {
      if (")]}".includes(character)) depth--;
      const shown = depth > 0 ? "_" : character;
      if ("([{".includes(character)) depth++;
      return shown;
    });
}

function split(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const match of topLevel(text).matchAll(separator)) {
    parts.push(text.slice(from, match.index));
    from = match.index + match[0].length;
  }
  return [...parts, text.slice(from)].map((part) => part.trim()).filter(Boolean);
}

const claim = (rank: number | undefined, operands: string[]): Claim => ({ rank, operands: operands.map(squashed) });

function equality(one = "", other = ""): Claim {
  const sides = [one, other];
  if (one === other && !/\w\(/.test(one)) return claim(RANK.nothing, sides);
  if (sides.every((side) => CONSTANT.test(side))) return claim(one === other ? RANK.nothing : undefined, sides);
  if (/^(expect\.any(thing)?\(\w*\)|(mock\.)?ANY)$/.test(other)) return claim(RANK.exists, [one]);
  if (/^(typeof |type\()/.test(one) || /^\[?\s*expect\.objectContaining\(/.test(other)) return claim(RANK.part, sides);
  if (/^true$/i.test(other)) return condition(one);
  return claim(sides.some((side) => EMPTY.test(side)) ? undefined : RANK.exact, sides);
}

/** What is claimed by saying that `text` holds. */
export function condition(text: string): Claim {
  if (/^\(_*\)$/.test(topLevel(text))) return condition(text.slice(1, -1).trim());
  const choices = split(text, /\|\||\bor\b/g);
  if (choices.some((choice) => TRUE.test(choice)))
    return { rank: RANK.nothing, operands: choices.length > 1 ? condition(choices[0] ?? "").operands : [] };
  if (choices.length > 1) return { rank: RANK.part, operands: condition(choices[0] ?? "").operands };
  if (/&&|\band\b/.test(topLevel(text))) return claim(undefined, [text]);
  const operators = /[!=]==?|[<>]=|\s[<>]\s|\b(?:is not|not in|is|in)\b/g;
  const operator = topLevel(text).match(operators)?.[0].trim();
  const [left = "", right = ""] = split(text, operators);
  if (!operator) {
    const [, subject, method = ""] = /^!?([\s\S]+)\.(is_ok|is_some|is_err|contains|includes)\(.*\)$/.exec(text) ?? [];
    if (subject) return claim(method.startsWith("is") ? RANK.exists : RANK.part, [subject]);
    const [, matched, pattern = ""] = /^matches!\(([^,]+),([\s\S]+)\)$/.exec(text) ?? [];
    if (matched) return claim(/^\s*(Ok|Err|Some)\(_\)\s*$/.test(pattern) ? RANK.exists : RANK.part, [matched]);
    const typed = /^isinstance\(([^,]+),/.exec(text)?.[1];
    if (typed) return claim(RANK.part, [typed]);
    return claim(/^(!|not\b)/.test(text) ? undefined : RANK.exists, [text]);
  }
  if (/^(===?|is)$/.test(operator)) return equality(left, right);
  if (/^(!==?|is not)$/.test(operator))
    return claim(EMPTY.test(right) || /^(""|0)$/.test(right) ? RANK.exists : undefined, [left]);
  return claim(operator === "not in" ? undefined : RANK.part, [left, right]);
}

/** What is claimed by failing when `text` holds, as Go's tests do. */
export function failsIf(text: string): Claim {
  if (/^false\b|&& false$/.test(text)) return claim(RANK.nothing, []);
  if (/&&|\|\|/.test(text)) return claim(undefined, [text]);
  const compared = /^!(?:reflect\.DeepEqual|\w+\.Equal)\(([\s\S]*)\)$/.exec(text)?.[1];
  if (compared) return equality(...split(compared, /,/g));
  if (text.startsWith("!")) return claim(undefined, [text]);
  return condition(text.replace(/[!=]=/, (operator) => (operator === "==" ? "!=" : "==")));
}

/** What a call such as `assertEqual(a, b)`, `assert_eq!(a, b)` or `expect(a).toBe(b)` claims. */
export function called(text: string): Claim {
  const masked = topLevel(text);
  const lists = [...masked.matchAll(/\(_*\)/g)].map(({ index, 0: list }) =>
    split(text.slice(index + 1, index + list.length - 1), /,/g),
  );
  const isChain = /^expect(\.soft)?\(/.test(text);
  const name = masked.replace(/\(_*\)|\s/g, "");
  if (isChain && /^expect(\.soft)?$|\.to[A-Z]\w*$/.test(name) && lists.length === 1) return claim(RANK.nothing, []);
  const all = isChain ? [lists[0]?.[0] ?? "", ...lists.slice(1).flat()] : lists.flat();
  const [first = "", second, ...rest] = /^(assert|require)\.[A-Z]/.test(name) ? all.slice(1) : all;
  const verb = name
    .replace(/^((self|t|pytest|expect|soft|assert|require|strict)\.)*(debug_)?(assert)?/, "")
    .replace(/\b(to|be|resolves)\b|\bto(Be)?(?=[A-Z]|$)|[\W_]/g, "")
    .toLowerCase();
  if (verb === "pass") return claim(RANK.nothing, []);
  if (/^(false|isfalse|falsy)$/.test(verb) && /^(\w+) !==? \1$/.test(first)) return claim(RANK.nothing, [first]);
  if (TRUTH.test(verb) || /^(debug_)?assert!?$/.test(name)) return condition(first);
  if (EQUAL.test(verb) && second !== undefined) return equality(first, second);
  if (/^(assert|require)\.Error(Is|As)?f?$/.test(name))
    return claim(/Is|As/.test(name) ? RANK.part : RANK.exists, [first]);
  if (EXISTS.test(verb)) return claim(CONSTANT.test(first) ? RANK.nothing : RANK.exists, [first]);
  if (PART.test(verb)) return claim(RANK.part, [first, second ?? first]);
  if (RAISES.test(verb) && /raises/.test(verb)) {
    const isWorded = /regex/.test(verb) || [second, ...rest].some((part) => part?.startsWith("match"));
    return claim(isWorded ? RANK.exact : /^(Base)?Exception$/.test(first) ? RANK.exists : RANK.part, ["raises"]);
  }
  if (RAISES.test(verb))
    return claim(second === undefined || /^(\{\}|Error|undefined)$/.test(second) ? RANK.exists : RANK.exact, [first]);
  if (/^(havebeen)?called(once)?(with|times)?$/.test(verb) || /\.assert_called\w*$/.test(name)) {
    const rank = verb.endsWith("with") ? RANK.exact : /(once|times)$/.test(verb) ? RANK.part : RANK.exists;
    return claim(rank, [isChain ? first : name.replace(/\.\w+$/, "")]);
  }
  return claim(undefined, [first]);
}
