import picomatch from "picomatch/posix.js";
import { oneLine } from "../core/text.ts";
import type { Contract } from "./contract.ts";

const matchers = new Map<string, (file: string) => boolean>();

/** An entry starts at the project's root, and covers all below it. Only a pattern without `/` fits at any depth. */
export function entryCovers(entry: string, file: string): boolean {
  // First as it is spelled, for names such as `app/(shop)/[id]`.
  if (file === entry || file.startsWith(`${entry}/`)) return true;
  let matcher = matchers.get(entry);
  if (!matcher) {
    const name = entry.replace(/^\.?\/|\/$/g, "").replace(/[()]/g, "\\$&");
    const glob = entry.includes("*") && !entry.includes("/") ? `**/${name}` : name || "**";
    matcher = picomatch([glob, `${glob}/**`], { dot: true, nonegate: true });
    matchers.set(entry, matcher);
  }
  return matcher(file);
}

export const isExclusion = (entry: string): boolean => entry.startsWith("!");

/** `file` is relative to the project. */
export function isInScope({ allow, intended }: Pick<Contract, "allow" | "intended">, file: string): boolean {
  if (intended.some((entry) => entryCovers(entry, file))) return true;
  return (
    allow.some((entry) => !isExclusion(entry) && entryCovers(entry, file)) &&
    !allow.some((entry) => isExclusion(entry) && entryCovers(entry.slice(1), file))
  );
}

export function shownScope({ allow, intended }: Contract): string {
  return oneLine([...new Set([...allow, ...intended])].join(", "), 160) || "nothing";
}
