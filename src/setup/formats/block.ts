import { attempt, UserError } from "../../core/errors.ts";
import { lineAt, lineEndOf, withLineEnds } from "../../core/text.ts";
import type { Block } from "../artifact.ts";
import { commentFor } from "./comment.ts";
import { checksum } from "./stamp.ts";

const MARKER = /^(?:<!--|#) vibelock:(begin|end)\b.*$/gm;

interface Span {
  start: number;
  end: number;
}

export function hasBlock(file: string, text: string): boolean {
  return spansIn(file, text).length > 0;
}

/** The block, markers included. `undefined` if there is none, or its markers do not pair up. */
export function blockIn(file: string, text: string): string | undefined {
  const [span] = attempt(() => spansIn(file, text)) ?? [];
  return span && text.slice(span.start, span.end);
}

export function blockAuthor(file: string, text: string): "vibelock" | "someone else" {
  const [begin = "", ...rest] = blockIn(file, text)?.split("\n") ?? [];
  return begin.includes(`(${checksum(rest.slice(0, -1).join("\n"))};`) ? "vibelock" : "someone else";
}

/** A block that is already there stays where it is. */
export function withBlock(text: string, block: Block): string {
  const lineEnd = lineEndOf(text);
  const begin = commentFor(block.path, `vibelock:begin (${checksum(block.text)}; vibelock setup rewrites these lines)`);
  const marked = withLineEnds(`${begin}\n${block.text.trimEnd()}\n${commentFor(block.path, "vibelock:end")}`, lineEnd);
  const [span] = spansIn(block.path, text);
  const [above, below] = span
    ? [text.slice(0, span.start), withoutBlock(block.path, text.slice(span.end))]
    : atEnd(text);
  const fits = Buffer.byteLength(above + marked) <= (block.withinBytes ?? Number.POSITIVE_INFINITY);
  return fits ? above + marked + below : marked + lineEnd + lineEnd + withoutBlock(block.path, text);
}

/**
 * The text around a block that is appended. A file without a final line end stays without one, and one that ends in
 * a lone CR gets the block at its top, where no line feed can join that CR.
 */
function atEnd(text: string): [above: string, below: string] {
  const lineEnd = lineEndOf(text);
  if (text === "") return ["", lineEnd];
  if (text.endsWith("\r")) return ["", lineEnd + lineEnd + text];
  return text.endsWith("\n") ? [text + lineEnd, lineEnd] : [text + lineEnd + lineEnd, ""];
}

/** Also takes out the blank line that set the block apart. */
export function withoutBlock(file: string, text: string): string {
  return spansIn(file, text).reduceRight((rest, { start, end }) => {
    const above = rest.slice(0, start);
    const below = rest.slice(end);
    if (above === "") return below.replace(/^(?:\r?\n){1,2}/, "");
    if (below === "") return above.replace(/(?:\r?\n){1,2}$/, "");
    return above.replace(/(?<=\n)\r?\n$/, "") + below.replace(/^\r?\n/, "");
  }, text);
}

/** Markers that do not pair up are an error: guessing where the block ends could delete the user's text. */
function spansIn(file: string, text: string): Span[] {
  const markers = [...text.matchAll(MARKER)];
  return markers.flatMap((marker, at) => {
    const opens = marker[1] === "begin";
    const partner = markers[opens ? at + 1 : at - 1];
    if (!partner || partner[1] === marker[1]) {
      const lacking = `vibelock:${opens ? "end" : "begin"}`;
      throw new UserError(`${file}:${lineAt(text, marker.index)}: this marker has no matching "${lacking}" line.`);
    }
    return opens ? { start: marker.index, end: partner.index + partner[0].length } : [];
  });
}
