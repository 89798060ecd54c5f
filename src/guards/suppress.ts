import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../syntax/languages.ts";
import { commentsIn, statementOf } from "../syntax/nodes.ts";
import type { Match } from "./match.ts";

/** In backticks it is being talked about, not used. */
const DIRECTIVE = /(?<![\w`])vibe(?:lock|guard):ignore(?![\w-])(.*)/g;
const LEADING_IDS = /^(?:[\s,:[(]*(?:[A-Za-z]+-\d+|[A-Z]+(?:-[A-Z]+)+)\b)+/;

interface Suppression {
  /** None means every rule. */
  rules: string[];
  firstLine: number;
  lastLine: number;
}

/** Drops the matches that a `vibelock:ignore` comment covers, at their own line or where their statement starts. */
export function withoutSuppressed(matches: Match[], root: SgNode, language: Language, code: string): Match[] {
  if (matches.length === 0 || !code.includes(":ignore")) return matches;
  const suppressions = suppressionsIn(commentsIn(root, language), code);
  return matches.filter(({ guard, node }) => {
    const lines = [node, statementOf(node)].map((start) => start.range().start.line);
    return !suppressions.some(
      ({ rules, firstLine, lastLine }) =>
        (rules.length === 0 || rules.includes(guard.id)) && lines.some((line) => firstLine <= line && line <= lastLine),
    );
  });
}

function suppressionsIn(comments: SgNode[], code: string): Suppression[] {
  const lines = code.split("\n");
  const suppressions: Suppression[] = [];
  /** For the first line of a comment that stands alone, the line of code that it introduces. */
  const introduces = new Map<number, number>();
  for (const comment of comments.toReversed()) {
    const text = comment.text().trimEnd();
    const { line: firstLine, column } = comment.range().start;
    const end = firstLine + text.split("\n").length - 1;
    // JSX wraps its comments in braces.
    const standsAlone = /^\s*\{?\s*$/.test(lines[firstLine]?.slice(0, column) ?? "") && endsLine(lines[end], text);
    const lastLine = standsAlone ? (introduces.get(end + 1) ?? end + 1) : end;
    if (standsAlone) introduces.set(firstLine, lastLine);
    for (const [, rest = ""] of text.matchAll(DIRECTIVE)) {
      const ids = LEADING_IDS.exec(rest)?.[0].toUpperCase();
      suppressions.push({ rules: ids?.match(/[\w-]+/g) ?? [], firstLine, lastLine });
    }
  }
  return suppressions;
}

function endsLine(line: string | undefined, comment: string): boolean {
  const tail = comment.slice(comment.lastIndexOf("\n") + 1);
  return [tail, `${tail}}`].some((ending) => line?.trimEnd().endsWith(ending));
}
