import { type Note, noteOf, type Span, skipSpace, startsLine } from "./reason.ts";
import { wordsOf } from "./shape.ts";
import { once, type Site } from "./site.ts";
import type { CommentStyle } from "./styles.ts";

/** The locks of a file that is not parsed. Each covers the lines down to the next blank one, or the line it ends. */
export function plainSites(text: string, style: CommentStyle, markers: number[]): Site[] {
  const comments = commentsAround(text, style, markers);
  const byStart = new Map(comments.map((comment) => [comment.start, comment]));
  const notes = comments.flatMap((comment) => noteOf(text, comment, (start) => byStart.get(start)) ?? []);
  const blankLine = /\n[^\S\n]*(?:\n|$)/g;
  let paragraphEnd = -1;
  return notes.map((note, at) => {
    if (paragraphEnd < note.end) {
      blankLine.lastIndex = note.end;
      paragraphEnd = blankLine.exec(text)?.index ?? text.length;
    }
    const span = startsLine(text, note.start)
      ? { start: note.start, end: paragraphEnd }
      : { start: text.lastIndexOf("\n", note.start) + 1, end: note.end };
    const shape = once(() => wordsOutside(text, span, notes, at));
    const dangling = text.slice(span.start, note.start).trim() === "" && span.end <= note.end + 1;
    return { note, span, nodes: [], dangling, shape };
  });
}

/** The comments that hold a marker, and those that run on from them. A huge file has millions of others. */
function commentsAround(text: string, style: CommentStyle, markers: number[]): Span[] {
  const kept: Span[] = [];
  let next = 0;
  let runsOn = false;
  for (const comment of plainComments(text, style)) {
    const first = next;
    while ((markers[next] ?? Infinity) < comment.end) next++;
    runsOn = next > first || (runsOn && skipSpace(text, kept.at(-1)?.end ?? 0) >= comment.start);
    if (runsOn) kept.push(comment);
    else if (next === markers.length) break;
  }
  return kept;
}

/** Another lock may be added among the locked lines, so no lock's comment counts as their text. */
function wordsOutside(text: string, span: Span, notes: Note[], first: number): string[] {
  let kept = "";
  let from = span.start;
  for (let at = first, note = notes[at]; note && note.start < span.end; note = notes[++at]) {
    kept += `${text.slice(from, note.start)} `;
    from = note.end;
  }
  return wordsOf(kept + text.slice(from, span.end));
}

/** Comments as far as they can be told with no grammar: not in quotes on one line, nor in the middle of a word. */
export function* plainComments(text: string, style: CommentStyle): Generator<Span> {
  const openers = style.map(([open]) => open.replace(/[*(]/g, "\\$&")).join("|");
  const scanner = new RegExp(`"[^"\\n]*"|(?<!\\w)'[^'\\n]*'|(?<![^\\s;,)>}])(?:${openers})`, "g");
  const unclosed = new Set<string>();
  for (let match = scanner.exec(text); match; match = scanner.exec(text)) {
    const [sign] = match;
    const form = style.find(([open]) => open === sign);
    if (!form || unclosed.has(sign)) continue;
    const [, close] = form;
    const found = text.indexOf(close ?? "\n", scanner.lastIndex);
    if (close && found < 0) unclosed.add(sign);
    else {
      scanner.lastIndex = found < 0 ? text.length : found + (close?.length ?? 0);
      yield { start: match.index, end: scanner.lastIndex };
    }
  }
}
