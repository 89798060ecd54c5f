import { FORMATS } from "../formats.ts";
import { isPlaceholder } from "../placeholders.ts";
import { type Secret, secretAt } from "../secret.ts";

/** Not in the middle of a word or of base64 data, though an escape such as `\n` or `%3D` may come first. */
const START = String.raw`(?<=^|[^A-Za-z0-9]|\\[nrt]|%[0-9A-F]{2})(?<![A-Za-z0-9+/]{60}[+/])`;
/** A presigned AWS address names its key, and is made to be shared. */
const NOT_PRESIGNED = "(?<!X-Amz-Credential=)";
const END = "(?![A-Za-z0-9])";

const compiled = new Map<string, RegExp>();

/** Compiling is most of the cost, so a pattern waits until its prefix is seen. */
function patternFor(prefix: string, rest: string): RegExp {
  const pattern = compiled.get(prefix) ?? new RegExp(`${START}${NOT_PRESIGNED}.{${prefix.length}}(${rest})${END}`, "y");
  compiled.set(prefix, pattern);
  return pattern;
}

export function* prefixedTokens(text: string): Generator<Secret> {
  for (const [kind, prefixes, rest] of FORMATS) {
    for (const prefix of prefixes.split(" ")) {
      for (let at = text.indexOf(prefix); at >= 0; at = text.indexOf(prefix, at + 1)) {
        const pattern = patternFor(prefix, rest);
        pattern.lastIndex = at;
        const [token, body] = pattern.exec(text) ?? [];
        if (!token || !body) continue;
        if (!isPlaceholder(body)) yield secretAt(at, token, kind);
        at += token.length - 1;
      }
    }
  }
}
