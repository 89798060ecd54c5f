import type { Node } from "jsonc-parser";
import { UserError } from "../../core/errors.ts";
import { suggestion } from "../../core/nearest.ts";
import { lineAt, oneLine } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";

export interface Source {
  file: string;
  text: string;
}

export function errorAt({ file, text }: Source, offset: number, message: string): UserError {
  return new UserError(oneLine(redactSecrets(`${file}:${lineAt(text, offset)}: ${message}`), 500));
}

/** Reads a JSON object, with errors that give the line. `what` starts a sentence, such as "A node". */
export function fieldsOf(source: Source, object: Node, what: string) {
  if (object.type !== "object") throw errorAt(source, object.offset, `${what} must be an object.`);
  const values = new Map<string, Node>();
  for (const { children: [key, value] = [], offset } of object.children ?? []) {
    if (values.has(key?.value)) throw errorAt(source, offset, `"${key?.value}" is given twice.`);
    if (value) values.set(key?.value, value);
  }
  const error = (key: string, message: string): UserError =>
    errorAt(source, (values.get(key)?.parent ?? object).offset, message);
  const get = (key: string): Node | undefined => (values.get(key)?.type === "null" ? undefined : values.get(key));
  const text = (key: string): string | undefined => {
    const value = get(key);
    if (value && (value.type !== "string" || value.value.includes("\0"))) throw error(key, `"${key}" must be text.`);
    return value?.value.trim() || undefined;
  };
  const required = (key: string): string => {
    const value = text(key);
    if (value === undefined) throw error(key, `${what} needs "${key}".`);
    return value;
  };
  const choice = <T extends string>(key: string, words: readonly T[], fallback?: T): T => {
    const word = text(key) ?? fallback;
    if (word === undefined) throw error(key, `${what} needs "${key}": ${words.join(" or ")}.`);
    const chosen = words.find((one) => one === word.toLowerCase());
    if (!chosen) throw error(key, `"${key}" cannot be "${word}". ${suggestion(word, words)}`);
    return chosen;
  };
  const allowOnly = (keys: string[]): void => {
    const unknown = [...values.keys()].find((key) => get(key) && !keys.includes(key) && !/^(?:[$_]|\/\/)/.test(key));
    if (unknown !== undefined) throw error(unknown, `Unknown key "${unknown}". ${suggestion(unknown, keys)}`);
  };
  return { error, get, text, required, choice, allowOnly };
}
