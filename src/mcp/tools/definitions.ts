import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { listFiles } from "../../check/files.ts";
import { contextFor } from "../../check/run.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import { type GuardContext, isGuarded } from "../../guards/context.ts";
import { declarationsIn } from "../../guards/duplicates/declarations.ts";
import { definitions } from "../../guards/duplicates/definitions.ts";
import { wordsOf } from "../../guards/duplicates/names.ts";
import { hasRole } from "../../guards/roles.ts";
import { skipByName } from "../../guards/skip.ts";
import { extractFacts } from "../../index/facts.ts";
import { languageOf } from "../../syntax/languages.ts";
import { isInside } from "../places.ts";
import { defineTool, shortText } from "../tool.ts";

const MOST_PARSED = 1500;
const MOST_MATCHES = 30;
const IDENTIFIER = /[\p{L}\p{N}_$]+/gu;

type Likeness = (name: string) => number;

interface Match {
  name: string;
  kind: string;
  file: string;
  line: number;
  exported: boolean;
  inTest?: true;
}

export const findDefinition = defineTool({
  name: "vibelock_find_definition",
  title: "Find an existing definition",
  description:
    "Find the functions, methods, classes, types and constants that the project already has, by name or by words of the name, in TypeScript, JavaScript, Python, Go and Rust. Use it before you write a new one. Case and separators do not matter, and the closest come first.",
  input: { query: shortText.describe('A name or a few words, such as formatDate or "parse duration".') },
  effect: "reads",
  async run({ query }, project) {
    const likeness = likenessTo(query);
    const context = await contextFor(project);
    const files = candidates(context, likeness);
    const found: Match[] = [];
    for (const { file, text } of files.slice(0, MOST_PARSED)) {
      found.push(...declaredIn(file, text, context).filter(({ name }) => likeness(name) > 0));
      // Trees are freed only between turns of the event loop.
      await nextTurn();
    }
    const rank = ({ name, exported, inTest }: Match): number =>
      likeness(name) + (exported ? 0.05 : 0) - (inTest ? 0.3 : 0);
    return {
      definitions: found.sort((a, b) => rank(b) - rank(a)).slice(0, MOST_MATCHES),
      total: found.length,
      filesNotSearched: files.length > MOST_PARSED ? files.length - MOST_PARSED : undefined,
    };
  },
});

/** 0 unless a name holds at least half of the words. Having all counts for most, then having little else. */
function likenessTo(query: string): Likeness {
  const spaced = query.replace(/(\p{Ll}|\p{N})(\p{Lu})/gu, "$1 $2").toLowerCase();
  const words = [...new Set(spaced.match(/[\p{L}\p{N}]+/gu))].slice(0, 12);
  if (words.length === 0) throw new UserError("Give a name, or words that it holds.");
  return (name) => {
    const plain = name.toLowerCase().replaceAll("_", "");
    // A name may shorten a word, as `len` does `length`.
    const held = words.flatMap((word) => {
      if (plain.includes(word)) return word;
      const mayBeShort = words.length > 1 && plain.includes(word.slice(0, 3));
      return (mayBeShort && wordsOf(name).find((own) => own.length > 2 && word.startsWith(own))) || [];
    });
    if (held.length * 2 < words.length) return 0;
    return (2 * held.length) / words.length + Math.min(1, held.join("").length / plain.length);
  };
}

/** Only a file that mentions a fitting name is worth parsing. The most promising come first. */
function candidates({ project, config }: GuardContext, likeness: Likeness): { file: string; text: string }[] {
  const read = (file: string): string | undefined => {
    const absolute = path.join(project.root, file);
    const isWanted = languageOf(file) && isGuarded(file, config) && isInside(project, file);
    return isWanted && !skipByName(file, statOf(absolute)?.size ?? 0) ? attempt(() => readText(absolute)) : undefined;
  };
  return listFiles(project, [project.root])
    .flatMap((file) => {
      const text = read(file) ?? "";
      const best = [...new Set(text.match(IDENTIFIER))].reduce((most, name) => Math.max(most, likeness(name)), 0);
      return best > 0 ? { file, text, best } : [];
    })
    .sort((a, b) => b.best - a.best);
}

/** Unlike the index, this has private definitions and those in tests too. */
function declaredIn(file: string, text: string, context: GuardContext): Match[] {
  const inTest = hasRole("test", file, text) || undefined;
  const extractor = {
    name: "all",
    languages: definitions.languages,
    extract: (source: Parameters<typeof declarationsIn>[0]): Match[] =>
      declarationsIn(source).map(({ name, kind, isPublic, node }) => {
        return { name, kind, file, line: node.range().start.line + 1, exported: isPublic, inTest };
      }),
  };
  return (extractFacts(file, text, [extractor], context)?.all as Match[] | undefined) ?? [];
}
