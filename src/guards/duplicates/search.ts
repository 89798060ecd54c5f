import { languageOf } from "../../syntax/languages.ts";
import { parse } from "../../syntax/parse.ts";
import type { Index } from "../extension.ts";
import { declarationsIn } from "./declarations.ts";
import { definitions, termFor, termsFor } from "./definitions.ts";
import { couldShare } from "./places.ts";
import { tokensOf } from "./shape.ts";

/** What comes before a name where it is defined. Go lists types in a group, each on a line of its own. */
const DEFINING = /(?:\b(?:function|class|interface|type|enum|const|let|def|func|fn|struct|trait)[\s*]+|\n\t)$/;

/**
 * Tells from the text of `files` which of them may have a term, in one pass for all terms. Only the terms that are new
 * to a changed file are looked for: any other has the same twins as it had before.
 */
export function definitionSearch(
  files: string[],
  changed: string[],
  { before, after }: Record<"before" | "after", Index>,
): (term: string) => string[] {
  const byFile = changed.map((file) => [file, new Map(newClues(file, before, after))] as const);
  const clues = new Map(byFile.flatMap(([, own]) => [...own]));
  const keys = [...new Set([...clues.values()].flatMap((words) => words.slice(0, 1)))];
  const mentioning = new Map(keys.map((key) => [key, new Set<string>()]));
  const defining = new Map(keys.map((key) => [key, new Set<string>()]));
  const anyKey = new RegExp(`(?<![\\w$])(?:${keys.join("|").replaceAll("$", "\\$&")})(?![\\w$])`, "g");
  for (const file of keys.length > 0 ? files : []) {
    const text = after.read(file) ?? "";
    for (const { 0: key, index } of text.matchAll(anyKey)) {
      mentioning.get(key)?.add(file);
      if (DEFINING.test(text.slice(Math.max(0, index - 20), index))) defining.get(key)?.add(file);
    }
  }
  const fileTerms = files.map(termFor.file);
  return (term) => {
    const words = clues.get(term);
    if (!words) return [];
    const [key] = words;
    const found = key ? [...((term === termFor.name(key) ? defining : mentioning).get(key) ?? [])] : files;
    const likely = term.startsWith(termFor.file(""))
      ? files.filter((_, at) => fileTerms[at] === term)
      : found.filter((file) => words.every((word) => after.read(file)?.includes(word)));
    // Those in other packages only count towards a name being a convention, which matters once there is a twin.
    const owners = byFile.flatMap(([file, own]) => (own.has(term) ? file : []));
    return owners.some((owner) => [...owners, ...likely].some((other) => couldShare(after, owner, other)))
      ? likely
      : [];
  };
}

/** Each new term, with words that any other file must hold to have it too. The first is the likeliest to be rare. */
function newClues(file: string, before: Index, after: Index): [term: string, words: string[]][] {
  const [old, now = []] = [before, after].map((index) => index.facts(definitions, file));
  const known = new Set(old && termsFor(old, file));
  const clues: [string, string[]][] = [[termFor.file(file), []]];
  for (const { name, isPublic, shape, line } of now) {
    if (isPublic) clues.push([termFor.name(name), [name]]);
    if (shape && !known.has(termFor.shape(shape))) clues.push([termFor.shape(shape), fixedWords(after, file, line)]);
  }
  return clues.filter(([term]) => !known.has(term));
}

/** The words of a function's body that its shape keeps: all but the names of its variables. */
function fixedWords({ project, config, read }: Index, file: string, line: number): string[] {
  const language = languageOf(file);
  if (!language) return [];
  const text = (read(file) ?? "").replace(/\r(?!\n)/g, "\n");
  const source = { file, language, text, root: parse(language, text), project, config };
  const [own, ...others] = declarationsIn(source).filter(
    ({ node, body }) => body && node.range().start.line + 1 === line,
  );
  if (!own?.body || others.length > 0) return [];
  const body = own.body.text();
  const seen = new Set(
    own.node
      .text()
      .slice(0, -body.length)
      .match(/[\w$]+/g),
  );
  const tokens = tokensOf(body, language);
  const words = tokens.flatMap((token, at) => {
    // A string counts as it is, but for the names in its placeholders.
    if (/^["']/.test(token)) return token.includes("{") ? [] : (token.match(/[\w$]{3,}/g) ?? []);
    const isFirst = seen.size < seen.add(token).size;
    const isFixed =
      /^[A-Z\d]/.test(token) || /^(\.|::)$/.test(tokens[at - 1] ?? "") || (isFirst && tokens[at + 1] === "(");
    return isFixed && /^[\w$]+$/.test(token) ? token : [];
  });
  return [...new Set(words)].sort((a, b) => b.length - a.length);
}
