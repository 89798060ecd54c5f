import type { Token } from "./tokens.ts";

export const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** A place in a list of tokens, which only moves forward. */
export class Cursor {
  readonly #tokens: Token[];
  #at = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#at + ahead];
  }

  /** The next token, after moving past `count` of them. */
  next(count = 1): Token | undefined {
    this.#at += count;
    return this.peek(-count);
  }

  /** Moves past the next token if it is one of these, and no string. */
  take(...texts: string[]): string | undefined {
    const token = this.peek();
    return token && token.kind !== "string" && texts.includes(token.text) ? this.next()?.text : undefined;
  }

  startsOperand(): boolean {
    const token = this.peek();
    return token !== undefined && (token.kind !== "sign" || CLOSERS.has(token.text));
  }

  startsBlock(): boolean {
    return this.peek()?.kind === "sign" && this.peek()?.text === "{";
  }
}
