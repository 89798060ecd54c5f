import { UNKNOWN } from "../value.ts";
import { awkExpression } from "./awk.ts";
import { CLOSERS, Cursor } from "./cursor.ts";
import { LANGUAGES, type LanguageName } from "./languages.ts";
import { callOf, type Listener, OPAQUE, type Operand } from "./operand.ts";
import { stringOperand } from "./strings.ts";
import { type Token, tokensOf } from "./tokens.ts";
import { combined, memberOf, moduleName, resultOf } from "./values.ts";
import { Variables } from "./variables.ts";

/**
 * One pass over the code that works out strings, lists and variables, and reports each call. It knows no statements:
 * whatever is not an expression only separates two.
 */
export class Evaluator {
  readonly #cursor: Cursor;
  readonly #language: LanguageName;
  readonly #parameters: string[];
  readonly #listener: Listener;
  #variables = new Variables();

  constructor(tokens: Token[], language: LanguageName, parameters: string[], listener: Listener) {
    this.#cursor = new Cursor(tokens);
    this.#language = language;
    this.#parameters = parameters;
    this.#listener = listener;
  }

  /** The expressions up to `closer`, or to the end. */
  run(closer?: string): Operand[] {
    const items: Operand[] = [];
    while (this.#cursor.peek() && !(closer && this.#cursor.take(closer))) {
      if (this.#cursor.startsOperand()) items.push(this.#item(closer === ")"));
      else this.#cursor.next();
    }
    return items;
  }

  /** An expression, with the name that it is bound to or listed under. */
  #item(isArgument: boolean): Operand {
    const { text: key = "" } = this.#cursor.peek() ?? {};
    const next = this.#cursor.peek(1);
    const binder = next?.kind === "string" || CLOSERS.has(key) ? "" : (next?.text ?? "");
    const isImport = binder === "from" && this.#cursor.peek(2)?.kind === "string";
    if (!isImport && !["=", "+=", ".=", ":", "=>", "in", "of"].includes(binder)) {
      const value = this.#expression();
      if (value.items && this.#cursor.take("=")) this.#variables.unpack(value, this.#expression(), this.#parameters);
      else if (this.#cursor.take("as")) this.#variables.set(this.#cursor.next()?.text ?? "", value);
      return value;
    }
    this.#cursor.next(2);
    const value = this.#expression();
    if (binder === ":" || binder === "=>" || (binder === "=" && isArgument)) return { ...value, key };
    if (isImport) this.#variables.set(key, { ...OPAQUE, name: moduleName(value.text) });
    else this.#variables.assign(key, binder, value);
    return value;
  }

  #expression(): Operand {
    if (this.#language === "awk") return awkExpression(this.#cursor, () => this.#chain(), this.#listener);
    const joiners = this.#language === "perl" ? ["."] : ["+", "/", "%"];
    let value = this.#chain();
    for (let sign = this.#cursor.take(...joiners); sign; sign = this.#cursor.take(...joiners)) {
      value = combined(value, sign, this.#chain());
    }
    return value;
  }

  /** An operand, with the members, calls and indexes that follow it. */
  #chain(): Operand {
    if (!this.#cursor.startsOperand()) return OPAQUE;
    const isName = this.#cursor.peek()?.kind === "name";
    let value = this.#operand();
    // A name may stand for a member, as after `from os import system as run`.
    const parts = isName ? (value.name ?? "").split(/\.|::/) : [""];
    let method = parts.pop() ?? "";
    let owner: Operand | undefined =
      parts.length > 0 && this.#language !== "perl" ? { ...OPAQUE, name: parts.join(".") } : undefined;
    for (;;) {
      const args = method === "" ? undefined : this.#arguments(method, owner);
      if (args) {
        const call = callOf(method, owner, args);
        this.#listener.call(call);
        [value, method] = [resultOf(call), ""];
      } else if (this.#language !== "perl" && this.#cursor.take(".")) {
        [owner, method] = [value, this.#cursor.next()?.text ?? ""];
        value = memberOf(owner, method, this.#parameters);
      } else if (this.#cursor.take("[") || (value.name === "$ENV" && this.#cursor.take("{"))) {
        const [key = OPAQUE] = this.run(value.name === "$ENV" ? "}" : "]");
        [owner, method] = [value, key.name ?? key.text];
        value = memberOf(owner, method, this.#parameters);
      } else {
        return value;
      }
    }
  }

  #arguments(method: string, owner: Operand | undefined): Operand[] | undefined {
    if (this.#cursor.take("(")) return this.run(")");
    if (!LANGUAGES[this.#language].hasBareCalls || !this.#listener.isEffect(callOf(method, owner, [])))
      return undefined;
    const args: Operand[] = [];
    while (this.#cursor.startsOperand()) {
      args.push(this.#item(true));
      if (!this.#cursor.take(",")) break;
    }
    return args;
  }

  #operand(): Operand {
    const token = this.#cursor.next();
    if (!token) return OPAQUE;
    if (token.kind === "name") return this.#variables.get(token.text);
    if (token.kind === "string")
      return stringOperand(token, LANGUAGES[this.#language], (code) => this.#interpolated(code), this.#listener);
    const items = this.run(CLOSERS.get(token.text));
    return token.text === "(" && items.length === 1 ? (items[0] ?? OPAQUE) : { ...OPAQUE, items };
  }

  /** The text of an expression inside a string. */
  #interpolated(code: string): string {
    const tokens = tokensOf(code, LANGUAGES[this.#language]);
    const inner = new Evaluator(tokens, this.#language, this.#parameters, this.#listener);
    inner.#variables = this.#variables;
    const [value, ...more] = inner.run();
    return value && more.length === 0 ? combined({ text: "" }, "+", value).text : UNKNOWN;
  }
}
