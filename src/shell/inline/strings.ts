import { unescaped } from "../printing.ts";
import { splitWords } from "../value.ts";
import type { Language } from "./languages.ts";
import { type Listener, OPAQUE, type Operand } from "./operand.ts";
import type { Token } from "./tokens.ts";

/** What a quoted token stands for: text, a list of words, or the output of a command. */
export function stringOperand(
  token: Token,
  language: Language,
  evaluate: (code: string) => string,
  listener: Listener,
): Operand {
  const text = stringValue(token, language, evaluate);
  const { opening = "" } = token;
  if (/^[q%]w/.test(opening)) return { ...OPAQUE, items: splitWords(text).map((word) => ({ text: word })) };
  if (!language.hasBareCalls || !/^(`|[q%]x)/.test(opening)) return { text };
  listener.run(text);
  return OPAQUE;
}

/** A string's value. `evaluate` gives that of an expression inside it. */
function stringValue({ text, opening = "" }: Token, language: Language, evaluate: (code: string) => string): string {
  const plain = /^[bf]?r/i.test(opening) ? text : unescaped(text.replace(/\\(["'`])/g, "$1"));
  const slot = language.interpolation(opening);
  return slot ? plain.replace(slot, (_, code: string) => evaluate(code)) : plain;
}
