import { UNKNOWN } from "../value.ts";

/** Stand-ins for the braces and commas that were not quoted. */
export const BRACE_MARKS = { "{": "\uFDD2", ",": "\uFDD3", "}": "\uFDD4" };

const INNERMOST = /\uFDD2([^\uFDD2\uFDD4]*)\uFDD4/;
const RANGE = /^(?:(-?\d+)\.\.(-?\d+)|([a-z])\.\.([a-z]))$/i;
const RANGE_LIMIT = 32;
const WORD_LIMIT = 256;

/** The words that `a{b,c}` stands for. Past a limit, the groups that remain become unknown. */
export function expandBraces(word: string, spend: (work: number) => void): string[] {
  const words = new Set<string>();
  const pending = [word];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const group = INNERMOST.exec(next);
    if (!group) {
      words.add(asWritten(next));
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    const choices = words.size + pending.length < WORD_LIMIT ? choicesIn(group[1] ?? "") : [UNKNOWN];
    spend(next.length * choices.length);
    for (const choice of choices.toReversed()) pending.push(before + choice + after);
  }
  return [...words];
}

/** Turns the stand-ins back into plain characters. */
export function asWritten(word: string): string {
  return word.replaceAll(BRACE_MARKS["{"], "{").replaceAll(BRACE_MARKS[","], ",").replaceAll(BRACE_MARKS["}"], "}");
}

function choicesIn(group: string): string[] {
  if (group.includes(BRACE_MARKS[","])) return group.split(BRACE_MARKS[","]);
  const [range, from, to, fromLetter = "", toLetter = ""] = RANGE.exec(group) ?? [];
  if (!range) return [`{${group}}`];
  const [first, last] = from ? [Number(from), Number(to)] : [fromLetter.charCodeAt(0), toLetter.charCodeAt(0)];
  const length = Math.abs(last - first) + 1;
  if (!(length <= RANGE_LIMIT)) return [UNKNOWN];
  const members = Array.from({ length }, (_, step) => first + step * Math.sign(last - first));
  return members.map((member) => (from ? String(member) : String.fromCharCode(member)));
}
