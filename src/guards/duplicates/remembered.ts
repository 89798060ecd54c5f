import type { Index } from "../extension.ts";

type AboutPath<T> = (index: Index, path: string) => T;

/** Keeps each answer for as long as its index lives. */
export function remembered<T>(compute: AboutPath<T>): AboutPath<T> {
  const known = new WeakMap<Index, Map<string, T>>();
  return (index, path) => {
    const byPath = known.get(index) ?? new Map<string, T>();
    const value = byPath.get(path) ?? compute(index, path);
    known.set(index, byPath.set(path, value));
    return value;
  };
}
