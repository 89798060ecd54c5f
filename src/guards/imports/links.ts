import type { Focus, Index, Spot } from "../extension.ts";
import type { Import, Resolution } from "./dialect.ts";
import { dialectOf, importsExtractor } from "./facts.ts";
import { cached, Tree } from "./tree.ts";

/** An import, the file that it is in, and where it leads. */
export interface Link extends Resolution {
  file: string;
  entry: Import;
}

const trees = new WeakMap<Index, Tree>();
const linksIn = cached(() => new Map<Import, Link>());

/** The guards share one tree, and with it all that was looked up. */
export function treeOf(index: Index, { inHook }: Focus): Tree {
  const tree = trees.get(index) ?? new Tree(index, inHook);
  trees.set(index, tree);
  return tree;
}

export function linkOf(entry: Import, file: string, tree: Tree): Link {
  const known = linksIn(tree, file).get(entry);
  if (known) return known;
  const link = { file, entry, ...dialectOf(file)?.resolve(entry, file, tree) };
  linksIn(tree, file).set(entry, link);
  return link;
}

/** The imports on the lines in focus. */
export function linksInFocus(index: Index, focus: Focus): Link[] {
  const tree = treeOf(index, focus);
  return focus.files.flatMap((file) =>
    (index.facts(importsExtractor, file) ?? [])
      .filter(({ line, endLine }) => focus.touches(line, endLine))
      .map((entry) => linkOf(entry, file, tree)),
  );
}

export function spotAt({ file, entry: { line, column } }: Link, key: string, message: string): Spot {
  return { file, line, column, key, message };
}

/** A statement that brings in several names from one place is one mistake. */
export const oncePerStatement = (spots: Spot[]): Spot[] =>
  firstOfEach(spots, ({ file, line, key }) => [file, line, key]);

export const oncePerFile = (spots: Spot[]): Spot[] => firstOfEach(spots, ({ file, key }) => [file, key]);

function firstOfEach(spots: Spot[], identityOf: (spot: Spot) => unknown[]): Spot[] {
  const seen = new Set<string>();
  return spots.filter((spot) => seen.size < seen.add(identityOf(spot).join("\0")).size);
}
