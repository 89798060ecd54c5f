import type { Word, WordPart } from "unbash";

export interface Operator {
  type: "Operator";
  text: string;
  pos: number;
  end: number;
}

export type Token = Word | Operator;

/** Longest first. Those that the plain grammar lacks are listed so that they are not taken for two that it has. */
const OPERATORS = ["&&", "||", "|&", ";;", ">>", ">&", ">|", "<<", "<>", "<&", "|", ";", "\n", ">", "<"];
const ENDS_WORD = " \t\n&|;<>";
const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:=,@%+~^";

/** `undefined` at the first character that needs the full parser. A loop costs less than compiling a pattern. */
export function plainTokens(script: string): Token[] | undefined {
  const tokens: Token[] = [];
  for (let at = 0; at < script.length; ) {
    if (script[at] === " " || script[at] === "\t") {
      at++;
      continue;
    }
    const token = ENDS_WORD.includes(script.charAt(at)) ? operatorAt(script, at) : wordAt(script, at);
    if (!token) return undefined;
    tokens.push(token);
    at = token.end;
  }
  return tokens;
}

function operatorAt(script: string, pos: number): Operator | undefined {
  const text = OPERATORS.find((operator) => script.startsWith(operator, pos));
  return text === undefined ? undefined : { type: "Operator", text, pos, end: pos + text.length };
}

function wordAt(script: string, pos: number): Word | undefined {
  const parts: WordPart[] = [];
  let value = "";
  let end = pos;
  while (end < script.length && !ENDS_WORD.includes(script.charAt(end))) {
    const piece = pieceAt(script, end);
    if (!piece) return undefined;
    parts.push(piece.part);
    value += piece.value;
    end = piece.part.end;
  }
  const text = script.slice(pos, end);
  return { type: "Word", text, value, pos, end, parts: text === value ? undefined : parts };
}

function pieceAt(script: string, pos: number): { part: WordPart; value: string } | undefined {
  const quote = script.charAt(pos);
  if (quote !== "'" && quote !== '"') {
    let end = pos;
    while (end < script.length && PLAIN.includes(script.charAt(end))) end++;
    const value = script.slice(pos, end);
    return value === "" ? undefined : { value, part: { type: "Literal", pos, end, value, text: value } };
  }
  const end = script.indexOf(quote, pos + 1) + 1;
  if (end === 0) return undefined;
  const text = script.slice(pos, end);
  const value = text.slice(1, -1);
  if (quote === "'") return { value, part: { type: "SingleQuoted", pos, end, value, text } };
  if (value === "" || ["$", "`", "\\"].some((special) => value.includes(special))) return undefined;
  const inside = { type: "Literal", pos: pos + 1, end: end - 1, value, text: value } as const;
  return { value, part: { type: "DoubleQuoted", pos, end, text, parts: [inside] } };
}
