import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import type { GuardContext } from "../guards/context.ts";
import type { Extractor, Index } from "../guards/extension.ts";
import type { FileFacts } from "./facts.ts";

/** An index over facts that are all at hand. `texts` stand in for the disk, with `undefined` for a missing file. */
export function wholeIndex(
  { project, config }: GuardContext,
  byFile: Map<string, FileFacts>,
  texts = new Map<string, string | undefined>(),
): Index {
  const files = [...byFile.keys()].sort();
  const tables = new Map<Extractor, Map<string, string[]>>();
  const tableOf = (extractor: Extractor): Map<string, string[]> => {
    const table = new Map<string, string[]>();
    for (const file of files) {
      const facts = byFile.get(file)?.[extractor.name];
      for (const term of new Set(facts === undefined ? [] : extractor.terms?.(facts, file))) {
        if (!table.get(term)?.push(file)) table.set(term, [file]);
      }
    }
    tables.set(extractor, table);
    return table;
  };
  return {
    project,
    config,
    files: () => files,
    facts: <Facts>({ name }: Extractor<Facts>, file: string) => byFile.get(file)?.[name] as Facts | undefined,
    filesWith: (extractor, term) => (tables.get(extractor) ?? tableOf(extractor)).get(term) ?? [],
    read: (file) => (texts.has(file) ? texts.get(file) : attempt(() => readText(path.join(project.root, file)))),
  };
}
