import { surplus } from "../../core/surplus.ts";
import { callsIn, shareIn, squashed, wordsOf } from "./code.ts";
import type { Elsewhere } from "./elsewhere.ts";
import type { Assertion, Unit } from "./outline.ts";

// What a test may have in place of an assertion that it lost.

/** A call fails its test by throwing, with or without one of these round it. */
const MERELY_RUNS = /\b(resolves\(|doesNot(Throw|Reject)|not\.toThrow(Error)?\(\)|NotPanics)/;
const OTHER_WAY_TO_FAIL =
  /\.expect(_err)?\(|\b(unwrap(_err)?|throw|raise|panic|unreachable|[mM]ust\w*|(get|find)(All)?By\w+|should_panic)\b|\?[;.]/g;
const CALLED_ALONE = /^[ \t]*(?:await |return )?(?:[\w$]+(?:\.|::))*([\w$]+)!?\(/gm;

/** Whether `one` only said that a call does not throw, and the call is still made. */
export function isImplied({ code }: Assertion, old: Unit, now: Unit): boolean {
  const calls = callsIn(code).filter((name) => !/^(expect|resolves|doesNot|toThrow|NotPanics|func)/.test(name));
  const times = (unit: Unit, name: string): number => unit.code.split(`${name}(`).length;
  return MERELY_RUNS.test(code) && calls.length > 0 && calls.every((name) => times(now, name) >= times(old, name));
}

const IS_THERE =
  /^(?:assert!\((\w+)\.is_(?:ok|some|err)\(|expect\((\w+)\)\.(?:toBeDefined|not\.toBe(?:Null|Undefined))\(|assert (\w+) is not None$|self\.assertIsNotNone\((\w+)\))/;

/** Whether `one` only said that a value is there, and the test still fails without it, where it is unwrapped or read. */
export function isPresumed({ code }: Assertion, old: Unit, now: Unit): boolean {
  const [, wrapped, ...others] = IS_THERE.exec(code) ?? [];
  const subject = others.find(Boolean);
  if (subject) return new RegExp(String.raw`(?<![\w.])${subject}!?[.[]`).test(now.code);
  const unwraps = (unit: Unit): number => unit.code.split(/\.(?:unwrap|expect)(?:_err)?\(/).length;
  return (
    wrapped !== undefined &&
    new RegExp(String.raw`\b${wrapped}\s*\.(unwrap|expect)`).test(old.code) &&
    unwraps(now) >= unwraps(old)
  );
}

/** Whether a copy of `one` stays, with only assertions between the two. After other code, a copy tests a new state. */
export function isRepeat({ key }: Assertion, old: Unit, now: Unit): boolean {
  const isStraightAfter = (one: Assertion, at: number): boolean =>
    /^[\s;]*$/.test(old.outline.code.slice(old.assertions[at - 1]?.end ?? 0, one.start));
  const runs: Assertion[][] = [];
  for (const [at, one] of old.assertions.entries()) {
    if (!isStraightAfter(one, at)) runs.push([]);
    if (one.key === key) runs.at(-1)?.push(one);
  }
  return now.assertions.filter((one) => one.key === key).length >= runs.filter(({ length }) => length > 0).length;
}

/** Whether `one` was about a mock that the test is no longer given. */
export function lostItsMock({ code }: Assertion, old: Unit, now: Unit): boolean {
  const mock = /^(\w+)\.assert_/.exec(code)?.[1] ?? "";
  const parameters = wordsOf(old.code.slice(old.bodyStart - old.start).split(")")[0] ?? "");
  return parameters.includes(mock) && !wordsOf(now.code).includes(mock);
}

/** Whether the text that `one` expects went into another assertion, as into `raises(Error, match="…")`. */
export function isAbsorbed(one: Assertion, lost: Assertion[], gained: Assertion[]): boolean {
  const texts = one.code.match(/(?<=["'])[^"'\n]{4,}(?=["'])/g) ?? [];
  const holders = (all: Assertion[], text: string): number => all.filter(({ code }) => code.includes(text)).length;
  return texts.length > 0 && texts.every((text) => holders(gained, text) >= holders(lost, text));
}

/** Whether what `one` was given is still in the test as often: under another name, or in a query that throws by itself. */
export function isRestyled({ code }: Assertion, old: Unit, now: Unit): boolean {
  const isKept = (part: string): boolean =>
    now.key.split(squashed(part)).length >= old.key.split(squashed(part)).length;
  const fresh = surplus(wordsOf(now.code), wordsOf(old.code));
  if (fresh.some((word) => /^(log|print|debug|dbg)/i.test(word))) return false;
  const texts = code.match(/(?<=["'])[^"'\n]{3,}(?=["'])/g) ?? [];
  if (texts.length > 0 && /By[A-Z]\w{1,40}\(/.test(now.code) && texts.every(isKept)) return true;
  const operands = code.slice(code.indexOf("("));
  return /^[\w.]+!?\(.+,/s.test(code) && isKept(operands);
}

/** Whether the test has a new call that may do the asserting. */
export function delegates(old: Unit, now: Unit, lost: Assertion, elsewhere: Elsewhere): boolean {
  const count = ({ code }: Unit): number => code.match(OTHER_WAY_TO_FAIL)?.length ?? 0;
  if (count(now) > count(old)) return true;
  if (surplus(wordsOf(now.code), wordsOf(old.code)).some(elsewhere.asserts)) return true;
  const known = new Set(wordsOf(old.code));
  const subjects = new Set(wordsOf(lost.code));
  return [...now.code.matchAll(CALLED_ALONE)].some(({ 1: name = "", 0: head, index }) => {
    const start = now.start + index + head.length;
    if (known.has(name) || /^(log|print|debug|warn|info|dbg|eprint)/i.test(name)) return false;
    if (now.assertions.some((one) => one.start <= start && start <= one.end)) return false;
    return shareIn(wordsOf(now.outline.code.slice(start, start + 200).split(")")[0] ?? ""), subjects) > 0;
  });
}
