import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { definitions } from "../guards/duplicates/definitions.ts";
import { definitionSearch } from "../guards/duplicates/search.ts";
import type { Extractor, Index } from "../guards/extension.ts";
import { skipByName } from "../guards/skip.ts";
import { languageOf } from "../syntax/languages.ts";
import { extractFacts, type FileFacts } from "./facts.ts";

type Texts = Map<string, string | undefined>;

/**
 * The project before and after a change, with no cache to rely on. A file is parsed only once it is asked about, or its
 * text shows that it may have a term. Both indexes share what they learn of the files that did not change.
 */
export function lazyIndexes(
  context: GuardContext,
  listed: string[],
  sides: Record<"before" | "after", Texts>,
  extractors: Extractor[],
): Record<"before" | "after", Index> {
  const { project, config } = context;
  const isSource = (file: string): boolean => isGuarded(file, config) && !skipByName(file, 0);
  const unchanged = new Set(listed.filter((file) => isSource(file) && !sides.after.has(file)));
  const onDisk = memoised((file: string) => attempt(() => readText(path.join(project.root, file))));
  const factsIn = (read: (file: string) => string | undefined) =>
    memoised((file: string): FileFacts | undefined => {
      const text = read(file);
      return text === undefined ? undefined : extractFacts(file, text, extractors, context);
    });
  const diskFacts = factsIn((file) => (unchanged.has(file) ? onDisk(file) : undefined));

  const indexOver = (texts: Texts): Index => {
    const read = (file: string) => (texts.has(file) ? texts.get(file) : onDisk(file));
    const ownFacts = factsIn(read);
    const changed = [...texts.keys()].filter((file) => isSource(file) && read(file) !== undefined);
    const files = [...unchanged, ...changed].sort();
    const termsOf = memoised((extractor: Extractor) =>
      memoised((file: string) => {
        const own = index.facts(extractor, file);
        return new Set(own === undefined ? [] : extractor.terms?.(own, file));
      }),
    );
    const index: Index = {
      project,
      config,
      read,
      files: () => files,
      isUnread: (file) => unchanged.has(file),
      facts: <Facts>({ name }: Extractor<Facts>, file: string) =>
        (texts.has(file) ? ownFacts : diskFacts)(file)?.[name] as Facts | undefined,
      filesWith: (extractor, term) =>
        [...changed, ...candidates(extractor)(term)].filter((file) => termsOf(extractor)(file).has(term)).sort(),
    };
    return index;
  };
  const indexes = { before: indexOver(sides.before), after: indexOver(sides.after) };

  const candidates = memoised((extractor: Extractor): ((term: string) => string[]) => {
    const files = [...unchanged].filter((file) => extractor.languages.some((one) => one === languageOf(file)));
    if (extractor === definitions) return definitionSearch(files, [...sides.after.keys()], indexes);
    return memoised((term: string) => {
      const words = term.slice(term.lastIndexOf(":") + 1).match(/\w+/g) ?? [];
      const sign = extractor.signOf?.(term) ?? /^/;
      return files.filter((file) => {
        const text = onDisk(file) ?? "";
        return words.every((word) => text.includes(word)) && sign.test(text);
      });
    });
  });
  return indexes;
}

function memoised<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}
