import type { Language } from "../../syntax/languages.ts";

// A walk over syntax nodes costs a call into the parser for each, so what lies inside an operand is read as tokens.

const QUOTED = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
const SLASHED = String.raw`//.*|/\*[^]*?\*/`;
const CODE = String.raw`\d[\w]*(?:\.(?!\.|[a-zA-Z_])\w*)?(?:(?<=\d[eE])[-+]\d+)?|(?<![\w)\]])\.\d+|[\w$\u0080-\uffff]+|\.\.[.=]?|[=!]==?|[<>:+*/-]=|=>|->|::|&&|\|\||\?[.?]|\*\*|<<|\S`;
const scanner = (comment: string, string: string): RegExp => new RegExp(`(${comment})|(${string})|${CODE}`, "g");

const SCRIPT = scanner(SLASHED, `${QUOTED}|\`(?:\\\\[^]|[^\`\\\\])*\``);
const SCANNERS: Record<Language, RegExp> = {
  typescript: SCRIPT,
  tsx: SCRIPT,
  javascript: SCRIPT,
  go: scanner(SLASHED, `${QUOTED}|\`[^\`]*\``),
  python: scanner(String.raw`#.*|\\\r?\n`, `[rRbBfFuU]{0,2}(?:"""[^]*?"""|'''[^]*?'''|${QUOTED})`),
  rust: scanner(SLASHED, String.raw`b?r#+"[^]*?"#+|b?"(?:\\[^]|[^"\\])*"|b?'(?:\\.[^']*|[^'\\])'`),
};

/** The tokens of some code, without comments. Strings and numbers have one spelling. */
export function tokensOf(text: string, language: Language): string[] {
  const tokens: string[] = [];
  for (const [token, comment, string] of text.matchAll(SCANNERS[language])) {
    if (string) tokens.push(`"${string.replace(/^\w*#*/, "").replace(/\\?["'`]|\s+/g, "")}"`);
    else if (!comment) tokens.push(/^\.?\d/.test(token) ? plainNumber(token) : token);
  }
  return tokens;
}

function plainNumber(token: string): string {
  const value = Number(token.replace(/_|[iu](8|16|32|64|128|size)$|(?<!^0x.{0,99})f(32|64)$|n$/g, ""));
  return Number.isNaN(value) ? token.toLowerCase() : String(value);
}

const LAYOUT = new Set("(),;{}");

/** The same for any two spellings that a formatter may choose between. */
export function keyOf(tokens: string[]): string {
  return tokens.filter((token) => !LAYOUT.has(token)).join(" ");
}

const KEYWORDS = new Set(
  `if else elif not and or in is of let mut ref const var return throw raise new await typeof instanceof as for while
  match true false True False null nil None undefined Some Ok Err len isinstance assert`.split(/\s+/),
);

export const isName = (token = ""): boolean => /^[a-zA-Z_$\u0080-\uffff]/.test(token) && !KEYWORDS.has(token);
export const isString = (token = ""): boolean => token.length > 1 && token.startsWith('"');
export const isNumber = (token = ""): boolean => /^\d/.test(token) && !Number.isNaN(Number(token));

/** A name with the members that follow it, such as `user.role`. */
export interface Path {
  path: string;
  /** The tokens on each side of it. */
  previous: string;
  next: string;
  /** The call that it is an argument of. */
  callee: string;
  /** Whether it has a `?.` in it. */
  isOptional: boolean;
}

export function pathsIn(tokens: string[]): Path[] {
  const paths: Path[] = [];
  const callees: string[] = [];
  let called = "";
  for (let at = 0; at < tokens.length; at++) {
    let path = tokens[at] ?? "";
    if (path === "(" || path === "{") callees.push(called);
    else if (path === ")" || path === "}") callees.pop();
    called = "";
    if (!isName(path)) continue;
    const [first, previous] = [at, tokens[at - 1] ?? ""];
    while (/^(\??\.|::)$/.test(tokens[at + 1] ?? "") && /^[\w$#]/.test(tokens[at + 2] ?? "")) {
      at += tokens[at + 2] === "#" ? 3 : 2;
      path += `.${tokens[at]}`;
    }
    if (tokens[at + 1] === "!" && tokens[at + 2] === "(") at++;
    const next = tokens[at + 1] ?? "";
    if (next === "(") called = path;
    const isOptional = tokens.slice(first, at + 2).includes("?.");
    paths.push({ path, previous, next, callee: callees.findLast(Boolean) ?? "", isOptional });
  }
  return paths;
}

/** A function that was renamed is compared with every new one, so each is counted once. */
const tallies = new WeakMap<string[], Map<string, number>>();

function tallyOf(tokens: string[]): Map<string, number> {
  const known = tallies.get(tokens);
  if (known) return known;
  const tally = new Map<string, number>();
  for (const token of tokens) tally.set(token, (tally.get(token) ?? 0) + 1);
  tallies.set(tokens, tally);
  return tally;
}

/** From 0, for nothing in common, to 1. */
export function likeness(one: string[], other: string[]): number {
  const others = tallyOf(other);
  let shared = 0;
  for (const [token, count] of tallyOf(one)) shared += Math.min(count, others.get(token) ?? 0);
  return shared / Math.max(one.length, other.length, 1);
}
