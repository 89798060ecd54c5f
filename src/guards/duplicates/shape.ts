import { fingerprint } from "../../core/hash.ts";
import type { Language } from "../../syntax/languages.ts";

// Works on text, since walking a body's nodes would cost several times its parse.

/** Below these, two authors may well write the same body by chance. */
const FEWEST_TOKENS = 30;
const FEWEST_STEPS = 3;

// Every string and comment may run to the end of the text, so that an unclosed one is read only once.
const SCRIPT_TOKEN =
  /[\w$]+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\.\.\.|::|\\.|[^\s;,]/g;
const RUST_TOKEN = /\w+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'\\?.'|\.\.|::|[^\s;,]/g;
const PYTHON_TOKEN = /\w+|#.*|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[^\s;,]/g;
const DOCSTRING = /^\s*r?("""|''')[\s\S]*?\1/;

const USES = new Set<string | undefined>(["(", ".", "[", "{"]);
const BRANCHES = new Set("if for while switch match select try loop ? * / % +".split(" "));
const KEYWORDS = new Set(
  `else elif return break continue throw raise yield await new typeof instanceof in of is not and or as with catch except
  finally case default defer go range true false null undefined nil this self mut`.split(/\s+/),
);

export function tokensOf(text: string, language: Language): string[] {
  const pattern = language === "python" ? PYTHON_TOKEN : language === "rust" ? RUST_TOKEN : SCRIPT_TOKEN;
  const code = language === "python" ? text.replace(DOCSTRING, "") : text;
  const isComment = (token: string): boolean =>
    language === "python" ? token[0] === "#" : token[0] === "/" && token !== "/";
  return code.match(pattern)?.filter((token) => !isComment(token)) ?? [];
}

/**
 * A hash that two bodies share when they differ only in layout, comments and the names of their variables. What they
 * call, the members that they use and their literals all count. `undefined` for a body that is small or does little.
 */
export function shapeOf(body: string, header: () => string, language: Language): string | undefined {
  if (body.length < FEWEST_TOKENS * 3) return undefined;
  const tokens = tokensOf(body, language);
  if (tokens.length < FEWEST_TOKENS) return undefined;
  const parameters = new Set(header().match(/[\w$]+/g));
  const variables = new Map<string, string>();
  let steps = 0;
  const spelling = (token: string, at: number): string => {
    const first = token[0] ?? "";
    if (first === '"' || first === "'") return `"${withoutPlaceholders(token.slice(1, -1))}`;
    const previous = tokens[at - 1];
    const next = tokens[at + 1];
    // Go's exported functions have capitals, which elsewhere mark a mere constructor.
    const isExportedCall = language === "go" && next === "(" && first >= "A" && first <= "Z";
    if (BRANCHES.has(token) || isExportedCall) steps++;
    if (!((first >= "a" && first <= "z") || first === "_") || BRANCHES.has(token) || KEYWORDS.has(token)) return token;
    if (next === "(") steps++;
    if (previous === "." || previous === "::" || next === "::") return token;
    if (!variables.has(token)) {
      // What is used before it is given a value comes from outside the function.
      if (USES.has(next) && !parameters.has(token)) return token;
      variables.set(token, `#${variables.size}`);
    }
    return variables.get(token) ?? token;
  };
  const normal = tokens.map(spelling).join(" ");
  return steps < FEWEST_STEPS ? undefined : fingerprint(normal);
}

/** Python's and Rust's format strings name variables. */
const withoutPlaceholders = (text: string): string => (text.includes("{") ? text.replace(/\{\w+/g, "{") : text);
