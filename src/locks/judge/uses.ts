import { listed } from "../dialects/dialect.ts";
import type { Node } from "../syntax/tree.ts";
import { isConstructor } from "./constructors.ts";
import { calleeOf } from "./controls.ts";
import { type Place, placeOf } from "./place.ts";
import { readsOf } from "./reads.ts";
import { type Part, pathFrom, type Step } from "./records.ts";
import { isBesideValue, meaningOf, partsOf, type Value } from "./values.ts";
import { bindingsOf, visibleFrom } from "./visible.ts";

/** A name as some code reads it, and where that code stands in each version. */
export interface Use {
  name: string;
  /** The parts of its value that are read. An empty path is all of it. */
  paths: Step[][];
  before: Place;
  after: Place;
}

/** Keeps the search short in a file where every value feeds another. */
const MOST_USES = 50;
const CONSTANT = /^\.?[A-Z_][A-Z\d_]+$/;

/** `parts` are the values being read, if the reader goes on into them: `o.max` after `o = opts`. */
export function usesOf(reads: Map<string, Node[]>[], before: Place, after: Place, parts: Part[] = []): Use[] {
  const pathOf = (reader: Node): Step[] => {
    const { steps, end } = pathFrom(reader);
    return [...steps, ...(parts.find(({ node }) => node === end)?.rest ?? [])];
  };
  return reads.flatMap((some) =>
    [...some].map(([name, readers]) => ({ name, paths: distinct(readers.map(pathOf)), before, after })),
  );
}

function distinct(paths: Step[][]): Step[][] {
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
}

/** Whether any code that was left alone mentions one of `names`. If not, no other value can come from them. */
export function mayFeed(names: Set<string>, place: Place, gone: Node[]): boolean {
  const words = [...names].map((name) => /\w+/.exec(name)?.[0] ?? name);
  const isMentioned = ({ text }: Node): boolean => words.some((word) => text.includes(word));
  const mayBind = (one: Node): boolean => !gone.includes(one) && (!one.is("function", "class") || isConstructor(one));
  const parameters = place.owner?.field("parameters");
  return [...visibleFrom(place).filter(mayBind), ...(parameters ? [parameters] : [])].some(isMentioned);
}

/** The names from which the values of `uses` are worked out, at any remove. */
export function sourcesOf(uses: Use[]): Use[] {
  const all = [...uses];
  const seen = new Set<string>();
  for (const { name, paths, before, after } of all) {
    if (all.length > uses.length + MOST_USES) break;
    const old = bindingsOf(name, before).filter(({ value }) => value);
    const now = old.length > 0 ? bindingsOf(name, after) : [];
    for (const binding of old) {
      const meaning = meaningOf(binding, paths);
      const at = now.findIndex((other) => meaningOf(other, paths) === meaning);
      const [was, is] = [binding.value?.(), at < 0 ? undefined : now.splice(at, 1)[0]?.value?.()];
      const key = JSON.stringify([was?.at.start, name, paths]);
      if (was && is && !seen.has(key)) all.push(...inputsOf(name, paths, was, is));
      seen.add(key);
    }
  }
  return all.slice(uses.length);
}

function inputsOf(name: string, paths: Step[][], was: Value, is: Value): Use[] {
  // What a call makes of its arguments is unknown, and following them all would tie a lock to its whole function.
  const isSkipped = (node: Node): boolean =>
    isBesideValue(node) || (node.is("call") && !CONSTANT.test(name) && !isPure(node));
  const parts = paths.flatMap((path) => partsOf(was, path));
  const nodes = [...parts.map(({ node }) => node), ...was.controls.flatMap(({ header }) => header)];
  return usesOf([readsOf(nodes, isSkipped)], placeOf([was.at], was.at), placeOf([is.at], is.at), parts);
}

function isPure(call: Node): boolean {
  const callee = calleeOf(call);
  return [callee, callee.slice(callee.lastIndexOf("."))].some((name) => listed(call.dialect.pure, name));
}
