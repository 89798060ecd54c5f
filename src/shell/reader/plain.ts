import type { AndOr, Command, ParsedScript, Pipeline, Redirect, Statement, Word } from "unbash";
import { plainTokens, type Token } from "./plain-tokens.ts";

/** First words after which the shell's grammar changes. */
const SPECIAL = [
  ..."if then elif else fi for select while until do done case esac in function coproc time".split(" "),
  ..."alias declare export local readonly typeset".split(" "),
];
const REDIRECTS = [">", ">>", ">&", "<"] as const;
const SIZE_LIMIT = 2000;

/**
 * The tree that unbash gives, for a script of words, simple quotes, `&&`, `||`, `|`, `;` and simple redirections.
 * Most commands are no more than that, and loading unbash would be most of their check. Else `undefined`.
 */
export function parsePlain(script: string): ParsedScript | undefined {
  const tokens = script.length > SIZE_LIMIT ? undefined : plainTokens(script);
  const commands = tokens && eachOf(split(tokens, ";", "\n").pieces, statement);
  return commands && { type: "Script", pos: 0, shebang: undefined, end: script.length, commands, errors: undefined };
}

function statement(tokens: Token[]): Statement | undefined {
  const command = andOr(tokens);
  return command && { type: "Statement", ...spanOf(tokens), command, background: undefined };
}

function andOr(tokens: Token[]): AndOr | Pipeline | Command | undefined {
  const { pieces, operators } = split(tokens, "&&", "||");
  const commands = eachOf(pieces, pipeline);
  return commands && operators.length > 0 ? { type: "AndOr", ...spanOf(tokens), commands, operators } : commands?.[0];
}

function pipeline(tokens: Token[]): Pipeline | Command | undefined {
  const { pieces, operators } = split(tokens, "|");
  const commands = eachOf(pieces, simpleCommand);
  if (!commands || operators.length === 0) return commands?.[0];
  return { type: "Pipeline", ...spanOf(tokens), prefixes: [], commands, operators };
}

function simpleCommand(tokens: Token[]): Command | undefined {
  const [name] = tokens;
  if (name?.type !== "Word" || name.text.includes("=") || SPECIAL.includes(name.value)) return undefined;
  if (isDescriptor(name, tokens[1])) return undefined;
  const suffix: (Word | Redirect)[] = [];
  for (let at = 1; at < tokens.length; ) {
    const token = tokens[at];
    const isArgument = token?.type === "Word" && !isDescriptor(token, tokens[at + 1]);
    const item = isArgument ? token : redirect(tokens.slice(at, at + 4));
    if (!item) return undefined;
    suffix.push(item);
    at += item.type === "Word" ? 1 : item.descriptor ? 3 : 2;
  }
  const args = suffix.filter((item) => item.type === "Word");
  const redirects = suffix.filter((item) => item.type === "Redirect");
  return { type: "Command", ...spanOf(tokens), name, prefix: [], suffix, args, redirects };
}

/** A word that touches a redirection, and may be its number. */
function isDescriptor({ text, end }: Word, next: Token | undefined): boolean {
  return next?.type === "Operator" && next.pos === end && !Number.isNaN(Number.parseInt(text, 10));
}

function redirect(tokens: Token[]): Redirect | undefined {
  const number = tokens[0]?.type === "Word" ? tokens[0] : undefined;
  const [sign, target, next] = tokens.slice(number ? 1 : 0);
  const operator = REDIRECTS.find((text) => text === sign?.text);
  if (!sign || !operator || target?.type !== "Word" || isDescriptor(target, next)) return undefined;
  if ((number && number.text.length > 1) || target.text.startsWith("-")) return undefined;
  const descriptor = number && { type: "FileDescriptor" as const, ...spanOf([number]), value: Number(number.text) };
  return { type: "Redirect", ...spanOf([number ?? sign, target]), operator, descriptor, target };
}

function split<Sign extends string>(tokens: Token[], ...signs: Sign[]): { pieces: Token[][]; operators: Sign[] } {
  const pieces: Token[][] = [[]];
  const operators: Sign[] = [];
  for (const token of tokens) {
    const operator = signs.find((sign) => sign === token.text);
    if (operator) {
      operators.push(operator);
      pieces.push([]);
    } else {
      pieces.at(-1)?.push(token);
    }
  }
  return { pieces, operators };
}

function eachOf<Node>(pieces: Token[][], parse: (tokens: Token[]) => Node | undefined): Node[] | undefined {
  const nodes = pieces.map(parse);
  return nodes.every((node) => node !== undefined) ? nodes : undefined;
}

function spanOf(tokens: Token[]): { pos: number; end: number } {
  return { pos: tokens[0]?.pos ?? 0, end: tokens.at(-1)?.end ?? 0 };
}
