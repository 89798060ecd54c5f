import type { Assertion } from "./outline.ts";

// An assertion that is as it was, but for a number that now lets more pass.

const NUMBER = /(?<![\w.])\d[\d_]*(?:\.\d+)?(?:e-?\d+)?(?![\w.])/g;
/** Each is tried on the text before a number. */
const LAXER_WHEN_GREATER =
  /\b(abs|rel|[ar]tol|(abs|rel)_tol|delta|eps(ilon)?|tol(erance)?)[=:]$|\b(InDelta|InEpsilon|closeTo)\((.*,){1,3}$|<=?$|(LessThan(OrEqual)?|below|most)\($|\b(assert)?Less(Or)?(Equal)?\(.*,$/;
const LAXER_WHEN_SMALLER =
  /\b(places|decimal)=$|\btoBeCloseTo\(.*,$|[^=-]>=?$|(GreaterThan(OrEqual)?|above|least)\($|\b(assert)?Greater(Or)?(Equal)?\(.*,$/;
/** The number has to be the whole of its operand. */
const ENDS = /^($|[,)}{])/;
/** Negations, and comparisons that only pick what is asserted. */
const INDIRECT = /\bnot\b|[!(]!|[fF]alse|=>|lambda|\bfor\b|\|/;

export function hasWiderMargin(old: Assertion, now: Assertion): boolean {
  const [was = "", is = ""] = [old, now].map(({ code }) => code.replace(/\s+/g, " "));
  const bare = (code: string): string => code.replace(NUMBER, "0").replace(/[ ,]/g, "");
  if (bare(was) !== bare(is) || INDIRECT.test(was)) return false;
  const amount = (text = ""): number => Number(text.replaceAll("_", ""));
  const earlier = was.match(NUMBER) ?? [];
  const [changed, ...others] = [...is.matchAll(NUMBER)].flatMap(({ 0: text, index }, at) =>
    amount(text) === amount(earlier[at]) ? [] : { text, index, isGreater: amount(text) > amount(earlier[at]) },
  );
  if (!changed || others.length > 0) return false;
  const [lead = "", rest = ""] = [is.slice(0, changed.index), is.slice(changed.index + changed.text.length)];
  if (!ENDS.test(rest.trim())) return false;
  // Go's `if` says when the test fails.
  const isGreater = changed.isGreater !== is.startsWith("if ");
  return (isGreater ? LAXER_WHEN_GREATER : LAXER_WHEN_SMALLER).test(lead.replaceAll(" ", "").slice(-200));
}
