import { type Claim, RANK } from "./claim.ts";
import type { Assertion } from "./outline.ts";

// An assertion that is about the same thing as another, and lets more pass.

const NUMBER = /(?<![\w.])\d[\d_]*(?:\.\d+)?(?:e-?\d+)?(?![\w.])/g;
/** Each is tried on the text before a number. */
const LAXER_WHEN_GREATER =
  /\b(abs|rel|[ar]tol|(abs|rel)_tol|delta|eps(ilon)?|tol(erance)?)[=:]$|\b(InDelta|InEpsilon|closeTo)\(.{0,200},$|<=?$|(LessThan(OrEqual)?|below|most)\($|\b(assert)?Less(Or)?(Equal)?\(.{0,200},$/;
const LAXER_WHEN_SMALLER =
  /\b(places|decimal)=$|\btoBeCloseTo\(.{0,200},$|[^=-]>=?$|(GreaterThan(OrEqual)?|above|least)\($|\b(assert)?Greater(Or)?(Equal)?\(.{0,200},$/;
/** The number has to be the whole of its operand. */
const ENDS = /^($|[,)}{])/;
/** Negations, and comparisons that only pick what is asserted. */
const INDIRECT = /\bnot\b|[!(]!|[fF]alse|=>|lambda|\bfor\b|\|/;

/** The one among `gained` that took the place of `old`, if it is looser. */
export const looserThan = (old: Assertion, gained: Assertion[]): Assertion | undefined =>
  gained.find((now) => hasWiderMargin(old, now)) ?? ofLowerRank(old, gained);

function ofLowerRank(old: Assertion, gained: Assertion[]): Assertion | undefined {
  const { rank, operands } = old.claim();
  const bare = (operand: string): string => operand.replace(/^len|\.(length|len|unwrap)$/, "");
  const subjects = operands.filter((one) => !/^\d*$/.test(one)).flatMap((one) => [one, one.replace(/\.unwrap$/, "")]);
  const isAbout = ({ rank, operands }: Claim): boolean =>
    operands.some(
      (operand) =>
        subjects.includes(operand) ||
        subjects.includes(bare(operand)) ||
        // That the whole is there, in place of what a part of it is.
        (rank === RANK.exists && subjects.some((subject) => subject.startsWith(`${operand}.`))),
    );
  const same = gained.filter((one) => isAbout(one.claim()));
  const [now] = same;
  const isWeaker = (one: Assertion): boolean => (one.claim().rank ?? RANK.exact) < (rank ?? RANK.nothing);
  // A loose check often comes before closer ones on the parts.
  const isFollowedUp = gained.some((one) => !isWeaker(one) && subjects.some((subject) => one.key.includes(subject)));
  return same.every(isWeaker) && !isFollowedUp ? now : undefined;
}

/** It is as it was, but for one number. */
function hasWiderMargin(old: Assertion, now: Assertion): boolean {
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
  // Before a tolerance stands the expected value.
  if (!ENDS.test(rest.trim()) || (/closeTo|InDelta|InEpsilon/i.test(lead) && /^, ?[^\s"'`)]/.test(rest))) return false;
  // Go's `if` says when the test fails.
  const isGreater = changed.isGreater !== is.startsWith("if ");
  return (isGreater ? LAXER_WHEN_GREATER : LAXER_WHEN_SMALLER).test(lead.replaceAll(" ", "").slice(-200));
}
