import { isObject, type JsonObject } from "../../../core/json.ts";

/**
 * Where `paths`, `exports` or `imports` may send a name, under any condition. `undefined` when no key matches.
 * An exact key comes first, then the pattern with the longest start.
 */
export function mapped(map: JsonObject, name: string): string[] | undefined {
  if (Object.hasOwn(map, name)) return leavesOf(map[name]);
  const [best] = Object.keys(map)
    .map((key) => ({ key, parts: key.split("*") }))
    .map(({ key, parts: [start = "", end] }) => ({ key, start, end }))
    .filter(({ start, end }) => end !== undefined && name.startsWith(start) && name.slice(start.length).endsWith(end))
    .sort((a, b) => b.start.length - a.start.length);
  if (!best) return undefined;
  const middle = name.slice(best.start.length, name.length - (best.end?.length ?? 0));
  return leavesOf(map[best.key]).map((target) => target.split("*").join(middle));
}

export function leavesOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isObject(value) ? Object.values(value).flatMap(leavesOf) : [];
}
