import { squeeze } from "../dialects/rewrites.ts";
import { type Note, noteOf, type Span } from "./reason.ts";
import { shapeOf, tokensIn, wordsOf } from "./shape.ts";
import { once, type Site } from "./site.ts";
import { definitionIn, endOf, unitOf, withAttachments } from "./structure.ts";
import { targetOf } from "./target.ts";
import type { Node } from "./tree.ts";

/** The locks at `markers` in a syntax tree. `endOfCell` says how far the code below an offset goes. */
export function parsedSites(root: Node, markers: number[], endOfCell: (offset: number) => number): Site[] {
  const sites: Site[] = [];
  for (const marker of markers) {
    if (marker < (sites.at(-1)?.note.end ?? 0)) continue;
    const comment = commentAt(root, marker);
    const note = comment ? noteOf(root.source.text, comment, (at) => commentAt(root, at)) : decoratorAt(root, marker);
    if (!note) continue;
    const nodes = comment ? targetOf(root, note) : withAttachments(unitOf(root.at(marker)));
    sites.push(siteOf(note, (nodes[0]?.start ?? 0) < endOfCell(marker) ? nodes : []));
  }
  return sites;
}

function commentAt(root: Node, offset: number): Span | undefined {
  const node = root.at(offset);
  const end = (): number => node.start + node.text.trimEnd().length;
  if (node.is("comment")) return { start: node.start, end: end() };
  // C's grammar takes a line comment after `#define` for part of the value.
  const slashes = node.kind === "preproc_arg" ? node.text.lastIndexOf("//", offset - node.start) : -1;
  const isQuoted = slashes >= 0 && node.text.slice(0, slashes).split('"').length % 2 === 0;
  return slashes < 0 || isQuoted ? undefined : { start: node.start + slashes, end: end() };
}

function decoratorAt(root: Node, offset: number): Note | undefined {
  const decorator = root.at(offset).parent;
  if (decorator?.kind !== "decorator" || decorator.start !== offset) return undefined;
  const prompt = decorator.namedChildren[0]?.field("arguments")?.namedChildren[0];
  if (!prompt) return undefined;
  const strings = tokensIn(shapeOf([prompt])).filter((token) => token.startsWith('"'));
  const reason = squeeze(strings.map((token) => token.slice(1, -1)).join("") || prompt.text);
  return { kind: "prompt", reason, start: decorator.start, end: decorator.end };
}

function siteOf(note: Note, nodes: Node[]): Site {
  const [first, last] = [nodes[0], nodes.at(-1)];
  const definition = note.kind === "prompt" && last ? definitionIn(last) : undefined;
  const body = definition?.field("body") ?? definition?.field("accessors");
  const isFree = (node: Node): boolean =>
    node === body ||
    (note.kind === "prompt" && node.is("attribute") && node.start !== note.start && !isInParameter(node));
  return {
    note,
    nodes,
    body,
    dangling: !first,
    span: { start: Math.min(note.start, first?.start ?? note.start), end: Math.max(note.end, last ? endOf(last) : 0) },
    shape: once(() => {
      try {
        return shapeOf(nodes, isFree);
      } catch (error) {
        // Generated code can nest deeper than the stack.
        if (error instanceof RangeError) return nodes.flatMap(({ text }) => wordsOf(text));
        throw error;
      }
    }),
  };
}

function isInParameter(node: Node): boolean {
  return node
    .lineage()
    .slice(1, 3)
    .some(({ kind }) => kind.includes("parameter"));
}
