import { UNKNOWN } from "../value.ts";
import type { Language } from "./languages.ts";

export interface Token {
  kind: "name" | "sign" | "string";
  /** For a string, what stands between its quotes. */
  text: string;
  /** A string's prefix and opening quote. */
  opening?: string;
}

const REGEX_LITERAL = /\/(?:\\.|[^\\/\n])*\/?/y;
const OPENING = /^(?:<<.*|[%a-z]{0,2}(?:"""|'''|[\s\S]))/i;
/** After these a slash starts a pattern, though they are names. */
const BEFORE_PATTERN = ["if", "unless", "return", "split", "grep", "and", "or", "not", "when", "while"];
/** These say nothing about a value, and would hide the name or bracket after them. */
const DECLARATIONS = ["my", "const", "let", "var", "await", "new"];

export function tokensOf(code: string, language: Language): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < code.length; ) {
    language.token.lastIndex = at;
    const match = language.token.exec(code);
    let text = match?.[0] ?? code.charAt(at);
    const { blank, string, name } = match?.groups ?? {};
    if (text === "/" && language.hasRegexLiterals && !endsOperand(tokens.at(-1))) {
      REGEX_LITERAL.lastIndex = at;
      text = REGEX_LITERAL.exec(code)?.[0] ?? text;
      tokens.push({ kind: "string", text: UNKNOWN, opening: "/" });
    } else if (string) {
      const [opening = ""] = OPENING.exec(text) ?? [];
      const closing = /"""$|'''$/.test(opening) ? 3 : 1;
      tokens.push({ kind: "string", text: text.slice(opening.length, -closing), opening });
    } else if (!blank && !DECLARATIONS.includes(text)) {
      // What the shell substituted into the code stands where a name would.
      tokens.push({ kind: name || text === UNKNOWN ? "name" : "sign", text });
    }
    at += text.length;
  }
  return tokens;
}

function endsOperand(token: Token | undefined): boolean {
  if (token?.kind === "sign") return token.text === ")" || token.text === "]";
  return token !== undefined && !BEFORE_PATTERN.includes(token.text);
}
