import type { SgNode } from "@ast-grep/napi";
import { hasRole } from "../../guards/roles.ts";
import { skipByContent, skipByName } from "../../guards/skip.ts";
import { isNotebook, languageOf } from "../../syntax/languages.ts";

/** Languages whose tests can exercise each other's code. */
export type Family = "javascript" | "python" | "go" | "rust";

export interface Span {
  start: number;
  end: number;
}

export const RUST_TEST = /#\[(\w+::)*(\w*test|test_case|quickcheck)\b/;
const NOT_RUN = /(^|\/)(__)?(fixtures?|testdata|snapshots|compile[-_]fail|bench(es|marks?)?)(__)?\//;

/** `undefined` for a file that nobody writes by hand in a known language. */
export function familyOf(file: string, text = ""): Family | undefined {
  const language = languageOf(file);
  if (isNotebook(file) || skipByName(file, text.length) || skipByContent(file, text)) return undefined;
  return language === "typescript" || language === "tsx" ? "javascript" : language;
}

/** Whether it may hold tests or their helpers. */
export function holdsTests(file: string, text: string | undefined): text is string {
  if (text === undefined || NOT_RUN.test(file)) return false;
  const family = familyOf(file, text);
  if (family === "go") return file.endsWith("_test.go");
  return family !== undefined && (hasRole("test", file, text) || (family === "rust" && RUST_TEST.test(text)));
}

/** What a test file and its source have in common: `cart` for `test_cart.py`, and for `cart/index.ts`. */
export function stemOf(file: string): string {
  const [name = "", folder = ""] = file.split("/").reverse();
  const stem = name.replace(/\..*/, "").replace(/^tests?[-_]|[-_](tests?|spec)$/g, "");
  return (/^(index|mod|__init__|tests?)$/.test(stem) ? folder : stem).replace(/[-_]/g, "").toLowerCase();
}

export function spanOf(node: SgNode): Span {
  const { start, end } = node.range();
  return { start: start.index, end: end.index };
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Spaces in place of `spans`, so that offsets stay as they are. */
export function blanked(text: string, spans: Span[]): string {
  let result = "";
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    if (end > result.length) result = (result + text.slice(result.length, start)).padEnd(end);
  }
  return result + text.slice(result.length);
}

/** Code without what formatters add and take away. */
export function squashed(code: string): string {
  return code.replace(/\bu(?=["'])|[\s"'`,;(){}\\]+/g, "").toLowerCase();
}

export function wordsOf(code: string): string[] {
  return code.match(/[\w$\u00c0-\uffff]+/g) ?? [];
}

export const callsIn = (code: string): string[] => code.match(/(?<![\w$])[\w$]+(?=\()/g) ?? [];

/** The share of `words` that are among `others`. */
export function shareIn(words: Iterable<string>, others: Set<string>): number {
  const all = [...words];
  return all.filter((word) => others.has(word)).length / Math.max(all.length, 1);
}
