import { globMatcher } from "../core/glob.ts";

const matchers = new Map<string, (file: string) => boolean>();

/** Globs read as in `.gitignore`: a folder covers all below it, and a bare name matches at any depth. */
export function matchesAny(globs: readonly string[], file: string): boolean {
  return globs.some((glob) => matcherFor(plainGlob(glob))(file));
}

/** With accents composed, and `db\migrations` read as Windows means it: a letter needs no escape. */
export function plainGlob(glob: string): string {
  return (/\\\w/.test(glob) && !glob.includes("/") ? glob.replaceAll("\\", "/") : glob).normalize();
}

function matcherFor(glob: string): (file: string) => boolean {
  let matcher = matchers.get(glob);
  if (!matcher) {
    const name = glob.endsWith("/") ? glob.slice(0, -1) : glob;
    const anchored = name.includes("/") ? name.replace(/^\.?\//, "") : `**/${name}`;
    matcher = globMatcher([anchored, `${anchored}/**`]);
    matchers.set(glob, matcher);
  }
  return matcher;
}
