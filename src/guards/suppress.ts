import type { Pos, SgNode } from "@ast-grep/napi";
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

/** Drops the matches that a comment accounts for: a `vibelock:ignore`, or an explanation where the guard takes one. */
export function withoutSuppressed(matches: Match[], root: SgNode, language: Language, code: string): Match[] {
  const hasDirectives = matches.length > 0 && code.includes(":ignore");
  // Listing the comments takes a pass over the tree, so the text has to show a sign of one first.
  if (!hasDirectives && !matches.some((match) => mayBeExcused(match, code))) return matches;
  const comments = commentsIn(root, language);
  const suppressions = hasDirectives ? suppressionsIn(comments, code) : [];
  const remarks = comments
    .filter((comment) => !comment.text().match(DIRECTIVE))
    .map((comment) => comment.range().start);
  return matches.filter((match) => !isExcused(match, remarks) && !isSuppressed(match, suppressions));
}

function mayBeExcused({ guard, node }: Match, code: string): boolean {
  if (!guard.excusedByComment) return false;
  const { start, end } = node.range();
  return /[#/]/.test(code.slice(start.index, code.indexOf("\n", end.index) + 1 || undefined));
}

function isExcused({ guard, node }: Match, remarks: Pos[]): boolean {
  if (!guard.excusedByComment) return false;
  const { start, end } = node.range();
  return remarks.some(({ index, line }) => index > start.index && line <= end.line);
}

/** A directive may stand at the match's own line, or at the first line of its statement. */
function isSuppressed({ guard, node }: Match, suppressions: Suppression[]): boolean {
  const relevant = suppressions.filter(({ rules }) => rules.length === 0 || rules.includes(guard.id));
  if (relevant.length === 0) return false;
  const lines = [node, statementOf(node)].map((start) => start.range().start.line);
  return relevant.some(({ firstLine, lastLine }) => lines.some((line) => firstLine <= line && line <= lastLine));
}

/** `line` counts from 0. */
export function isLineSuppressed(rule: string, line: number, root: SgNode, language: Language, code: string): boolean {
  return suppressionsIn(commentsIn(root, language), code).some(
    ({ rules, firstLine, lastLine }) =>
      (rules.length === 0 || rules.includes(rule)) && firstLine <= line && line <= lastLine,
  );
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
    const standsAlone = /^\s*(?:\{\s*)?$/.test(lines[firstLine]?.slice(0, column) ?? "") && endsLine(lines[end], text);
    const lastLine = standsAlone ? (introduces.get(end + 1) ?? end + 1) : end;
    if (standsAlone) introduces.set(firstLine, lastLine);
    for (const [, rest = ""] of text.matchAll(DIRECTIVE)) {
      suppressions.push({ rules: rulesNamedIn(rest), firstLine, lastLine });
    }
  }
  return suppressions;
}

/** `rest` is what follows the directive. */
export function rulesNamedIn(rest: string): string[] {
  const ids = LEADING_IDS.exec(rest)?.[0].toUpperCase();
  return ids?.match(/[\w-]+/g) ?? [];
}

function endsLine(line: string | undefined, comment: string): boolean {
  const tail = comment.slice(comment.lastIndexOf("\n") + 1);
  return [tail, `${tail}}`].some((ending) => line?.trimEnd().endsWith(ending));
}
