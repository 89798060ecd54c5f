import { globMatcher } from "../core/glob.ts";
import { oneLine } from "../core/text.ts";
import type { Contract } from "./contract.ts";

const matchers = new Map<string, (file: string) => boolean>();

export const fitsAnywhere = (entry: string): boolean => entry.includes("*") && !entry.includes("/");

/** An entry starts at the project's root, and covers all below it. Only a pattern without `/` fits at any depth. */
export function entryCovers(entry: string, file: string): boolean {
  // First as it is spelled, for names such as `app/(shop)/[id]`.
  if (file === entry || file.startsWith(`${entry}/`)) return true;
  let matcher = matchers.get(entry);
  if (!matcher) {
    const name = entry.replace(/^\.?\/|\/$/g, "").replace(/[()]/g, "\\$&");
    const glob = fitsAnywhere(entry) ? `**/${name}` : name || "**";
    matcher = globMatcher([glob, `${glob}/**`], { nonegate: true });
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

/** A name that no real pattern spells out. */
const ANY_NAME = "\u0001".repeat(9);

/** Paths that stand for all that an entry covers. */
export function samplesOf(entry: string): string[] {
  const [braces, choices] = /\{([^{},]*,[^{}]*)\}/.exec(entry) ?? [];
  if (braces && choices) return choices.split(",").flatMap((choice) => samplesOf(entry.replace(braces, () => choice)));
  const glob = fitsAnywhere(entry) ? `**/${entry}` : entry.replace(/^\.?\//, "");
  const deep = Array(9).fill(ANY_NAME).join("/");
  return [glob.replaceAll("**/", ""), glob].flatMap((form) => {
    const sample = form.replaceAll("**", deep).replaceAll("*", ANY_NAME).replaceAll("?", "\u0001");
    return [sample, sample.replace(/\[([^\]])[^\]]{0,255}\]/g, "$1")];
  });
}
