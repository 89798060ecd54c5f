import picomatch from "picomatch/posix.js";

/** In picomatch's expression: a star, then plain characters or `?`, then another star of the same name. */
const BETWEEN_STARS = /\[\^\/\]\*\?((?:\\[^/\w]|\[\^\/\](?!\*)|[^\\/[\](){}|?*+^$.]){1,255})(?=\[\^\/\]\*\?)/g;

/**
 * Whether a path fits any of `globs`. What stands between two stars is taken where it first occurs, which loses no
 * match. Trying every place, as picomatch does, makes `*a*a*a*a*a*a*b` take minutes on one long name.
 */
export function globMatcher(globs: readonly string[], options?: { nonegate: boolean }): (file: string) => boolean {
  const patterns = globs.map((glob) => {
    const { source } = picomatch.makeRe(glob.normalize(), { dot: true, ...options });
    return new RegExp(source.replace(BETWEEN_STARS, "(?:(?!$1)[^/])*$1"));
  });
  // A Mac's disk may keep accents apart from their letters, where a keyboard composes them.
  return (file) => file !== "" && (globs.includes(file) || patterns.some((pattern) => pattern.test(file.normalize())));
}
