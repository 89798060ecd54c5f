import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import type { GuardContext } from "../guards/context.ts";
import type { Extractor, Index } from "../guards/extension.ts";
import { extractFacts, termOf } from "./facts.ts";
import { listedSources } from "./refresh.ts";
import { lookUp } from "./terms.ts";

/** A version of a file that stands in for the disk. `part` is as much of it as needs parsing. */
export type Overlay = Map<string, { text: string | undefined; part?: string }>;

/** An index for hooks, which parses only the files that it is asked about. */
export function onDemandIndex(context: GuardContext, overlay: Overlay): Index {
  const { project, config } = context;
  const known = new Map<string, unknown>();
  const read = (file: string): string | undefined =>
    overlay.has(file) ? overlay.get(file)?.text : attempt(() => readText(path.join(project.root, file)));
  const facts = <Facts>(extractor: Extractor<Facts>, file: string): Facts | undefined => {
    const key = termOf(extractor, file);
    if (!known.has(key)) {
      const text = read(file);
      known.set(
        key,
        text === undefined
          ? text
          : extractFacts(file, text, [extractor], context, overlay.get(file)?.part)?.[extractor.name],
      );
    }
    return known.get(key) as Facts | undefined;
  };
  const hasTerm = (extractor: Extractor, file: string, term: string): boolean => {
    const own = facts(extractor, file);
    return own !== undefined && (extractor.terms?.(own, file).includes(term) ?? false);
  };
  return {
    project,
    config,
    read,
    facts,
    files: () =>
      [...new Set([...listedSources(context), ...overlay.keys()])].filter(
        (file) => !overlay.has(file) || read(file) !== undefined,
      ),
    filesWith(extractor, term) {
      const stored = lookUp(project, termOf(extractor, term)).filter((file) => !overlay.has(file));
      return [...stored, ...[...overlay.keys()].filter((file) => hasTerm(extractor, file, term))].sort();
    },
  };
}
