import type { Focus, Index, ProjectCheck, Spot } from "../extension.ts";
import { type Dependency, dependenciesFrom, dependenciesOf } from "./dependencies.ts";
import { componentsOf, shortestWay } from "./graph.ts";
import { isErased } from "./javascript/read.ts";
import { linksInFocus, spotAt, treeOf } from "./links.ts";
import { isReadyInPackage } from "./python/facade.ts";
import type { Tree } from "./tree.ts";

/** How many files or packages one search looks into, and how many a hook reads in all. */
const SCAN_LIMIT = 2000;
const HOOK_LIMIT = 16;

const isRust = (file: string): boolean => file.endsWith(".rs");

export const importCycles: ProjectCheck = (index, focus) =>
  cyclesIn(index, { ...focus, files: focus.files.filter((file) => !isRust(file)) });

export const rustModuleCycles: ProjectCheck = (index, focus) =>
  cyclesIn(index, { ...focus, files: focus.files.filter(isRust) });

function cyclesIn(index: Index, focus: Focus): Spot[] {
  const tree = treeOf(index, focus);
  const starts = linksInFocus(index, focus).flatMap(dependenciesOf);
  const cycleThrough = cycleFinder(tree, focus.inHook ? withinBudget() : withinComponents(starts, tree));
  const shown = new Set<string>();
  return starts.flatMap((start) => {
    // A tangle has countless cycles. One is worth showing only if it brings in a file that none has shown.
    const cycle = shown.has(start.from) && shown.has(start.to) ? undefined : cycleThrough(start);
    if (!cycle) return [];
    const units = cycle.map(({ from }) => from);
    for (const unit of units) shown.add(unit);
    return spotAt(start.link, start.to, `These imports form a cycle: ${[...units, start.from].join(" → ")}.`);
  });
}

type Filter = (dependency: Dependency) => boolean;

/** Only a dependency inside a component can be on a cycle, which keeps a scan linear. */
function withinComponents(starts: Dependency[], tree: Tree): Filter {
  const components = componentsOf(
    starts.map(({ from }) => from),
    (unit) => dependenciesFrom(tree, unit),
  );
  return ({ from, to }) => components.get(from) === components.get(to);
}

/** A hook follows dependencies only from the first few units that it meets. */
function withinBudget(): Filter {
  const met = new Set<string>();
  return ({ from, to }) => {
    met.add(from);
    if (met.size <= HOOK_LIMIT) met.add(to);
    return met.has(to);
  };
}

function cycleFinder(tree: Tree, isWorthFollowing: Filter): (start: Dependency) => Dependency[] | undefined {
  // Whether TypeScript drops an import is costly to learn, so it is asked only of those on a cycle.
  const dropped = new Map<Dependency, boolean>();
  const isDropped = (dependency: Dependency): boolean => {
    if (!dropped.has(dependency)) dropped.set(dependency, isErased(dependency.link.entry, dependency.link.file, tree));
    return dropped.get(dependency) === true;
  };
  const edgesOf = (unit: string): Dependency[] =>
    dependenciesFrom(tree, unit).filter((one) => !dropped.get(one) && isWorthFollowing(one));
  return (start) => {
    while (isWorthFollowing(start)) {
      const way = shortestWay(start.to, start.from, edgesOf, SCAN_LIMIT);
      if (!way) break;
      if (way.findLast(isDropped)) continue;
      const cycle = [start, ...way];
      const harmless = cycle.find((one, at) => isReadyInPackage(one.link, (way[at] ?? start).link, tree));
      if (harmless) dropped.set(harmless, true);
      if (isDropped(start)) break;
      if (!harmless) return cycle;
    }
    return undefined;
  };
}
