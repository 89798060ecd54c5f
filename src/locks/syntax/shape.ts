import type { Shape } from "../dialects/dialect.ts";
import type { Node } from "./tree.ts";

const CLOSERS = new Set([")", "]", "}", ">", "|"]);

/**
 * What nodes say once formatting and comments are taken out. Nesting stands in for parentheses and indentation,
 * so those count exactly where they change the meaning.
 */
export function shapeOf(nodes: Node[], omit?: (node: Node) => boolean): Shape[] {
  const of = (node: Node): Shape[] => {
    if (omit?.(node)) return [];
    const rewrite = node.named ? node.dialect.rewrites?.[node.kind] : undefined;
    return rewrite ? rewrite(node, () => partsOf(node, of), of) : group(partsOf(node, of));
  };
  return nodes.flatMap(of);
}

/** Equal for two shapes that differ in formatting alone. */
export function keyOf(nodes: Node[], omit?: (node: Node) => boolean): string {
  return JSON.stringify(shapeOf(nodes, omit));
}

export function tokensIn(shape: Shape, tokens: string[] = []): string[] {
  if (typeof shape === "string") tokens.push(shape);
  else for (const part of shape) tokensIn(part, tokens);
  return tokens;
}

/** A short piece of code, such as a name or a path, with no white space. */
export function spell(node: Node, omit?: (node: Node) => boolean): string {
  return tokensIn(shapeOf([node], omit)).join("");
}

/** Parts as one, nested only where there are several. */
export function group(parts: Shape[]): Shape[] {
  return parts.length > 1 ? [parts] : parts;
}

/** Words and signs, for text that has no grammar. */
export function wordsOf(text: string): string[] {
  return text.match(/[\w\u00a1-\uffff]+|\S/g) ?? [];
}

function partsOf(node: Node, of: (node: Node) => Shape[]): Shape[] {
  if (node.is("string")) return [node.text];
  if (node.all.length === 0) return node.text.trim() ? [node.text.trim()] : [];
  if (node.is("parentheses") && node.namedChildren.length === 1) return node.namedChildren.flatMap(of);
  const parts: Shape[] = [];
  let end = node.start;
  // Some grammars keep text out of the tree.
  const addGap = (upTo: number): void => {
    const gap = upTo > end && node.source.text.slice(end, upTo).replaceAll("\\\n", "").trim();
    if (gap) parts.push(gap);
  };
  for (const child of node.all) {
    addGap(child.start);
    end = child.end;
    if (!child.is("comment") && !isOptional(child)) for (const part of of(child)) parts.push(part);
  }
  addGap(node.end);
  return parts;
}

function isOptional(token: Node): boolean {
  if (token.kind === ";") return token.dialect.optionalSemicolons === true && !token.parent?.kind.includes("for_");
  if (token.kind !== ",") return false;
  // After another comma or a bracket it leaves a hole.
  return CLOSERS.has(token.sibling(1)?.kind ?? ")") && token.sibling(-1)?.named === true;
}
