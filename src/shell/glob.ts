import { attempt } from "../core/errors.ts";
import { EVERY_NAME } from "./value.ts";

const TOKEN = /\uFDD1(?:[*?]|\[[!^]?\]?(?:\[:\w+:\]|[^\]]){0,64}\])|./gs;

/** A test for text that a value's wildcards match. It keeps one point to go back to, so no pattern is slow. */
export function matcherFor(pattern: string): (text: string) => boolean {
  const tokens = pattern.match(TOKEN) ?? [];
  return (text) => {
    let next = 0;
    let star: { next: number; at: number } | undefined;
    for (let at = 0; at < text.length; ) {
      const token = tokens[next];
      if (token === EVERY_NAME) star = { next: ++next, at };
      else if (token !== undefined && accepts(token, text.charAt(at))) [next, at] = [next + 1, at + 1];
      else if (star) [next, at] = [star.next, ++star.at];
      else return false;
    }
    return tokens.slice(next).every((token) => token === EVERY_NAME);
  };
}

/** As the shell matches a file name: a leading dot has to be spelled out. */
export function matchesName(pattern: string, name: string): boolean {
  return (pattern.startsWith(".") || !name.startsWith(".")) && matcherFor(pattern)(name);
}

function accepts(token: string, character: string): boolean {
  if (token.length === 1) return token === character;
  // A named class such as `[[:alpha:]]` counts as any character.
  if (token[1] === "?" || token.includes("[:")) return true;
  const members = token
    .slice(2, -1)
    .replace(/^!/, "^")
    .replace(/[\\\]]/g, "\\$&");
  return attempt(() => new RegExp(`[${members}]`).test(character)) ?? false;
}
