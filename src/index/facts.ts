import type { GuardContext } from "../guards/context.ts";
import { isGuarded } from "../guards/context.ts";
import type { Extractor } from "../guards/extension.ts";
import { skipByContent, skipByName } from "../guards/skip.ts";
import { isNotebook, languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";

/** What the extractors found in one file, by their names. */
export type FileFacts = Record<string, unknown>;

/** `part` is as much of `text` as needs parsing. */
export function extractFacts(
  file: string,
  text: string,
  extractors: Extractor[],
  context: GuardContext,
  part = text,
): FileFacts | undefined {
  const language = languageOf(file);
  if (!language || isNotebook(file) || !isGuarded(file, context.config)) return undefined;
  if (skipByName(file, text.length) ?? skipByContent(file, text)) return undefined;
  const fitting = extractors.filter(({ languages }) => languages.includes(language));
  if (fitting.length === 0) return {};
  const code = part.replace(/\r(?!\n)/g, "\n");
  const source = {
    file,
    language,
    text: code,
    root: parse(language, code),
    project: context.project,
    config: context.config,
  };
  return Object.fromEntries(fitting.map(({ name, extract }) => [name, extract(source)]));
}

export const termOf = ({ name }: Extractor, term: string): string => `${name}:${term}`;

export function termsOf(file: string, facts: FileFacts, extractors: Extractor[]): string[] {
  return extractors.flatMap((extractor) => {
    const own = facts[extractor.name] === undefined ? [] : (extractor.terms?.(facts[extractor.name], file) ?? []);
    return [...new Set(own)].map((term) => termOf(extractor, term));
  });
}
