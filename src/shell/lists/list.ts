import { attempt } from "../../core/errors.ts";
import { FILTERED } from "../value.ts";
import { Search } from "./search.ts";

/** Files that `find` or `git ls-files` would name. */
export type List = { start: string; search: Search } | { start: string; gitArgs: string[] };

/** The list that a value stands for: the inverse of `pickedBy`. */
export function listIn(value: string): List | undefined {
  const at = value.lastIndexOf(FILTERED);
  const marks = at < 0 ? "" : value.slice(at + FILTERED.length);
  if (!/^[\uFDE0-\uFDEF]+$/.test(marks)) return undefined;
  const hex = [...marks].map((mark) => (mark.charCodeAt(0) - 0xfde0).toString(16)).join("");
  // The shell may have cut the value short.
  const [lister, first = "", ...rest] = attempt(() => JSON.parse(Buffer.from(hex, "hex").toString()) as string[]) ?? [];
  if (lister === "ls-files") return { start: first, gitArgs: rest };
  return lister === "find"
    ? { start: value.slice(0, Math.max(at - 1, 0)) || "/", search: new Search(first, rest) }
    : undefined;
}
