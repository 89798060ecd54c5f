import type { SgNode } from "@ast-grep/napi";
import type { Check } from "./checks.ts";
import { statementsOf } from "./exits.ts";
import { type Atom, allOf, anyOf, atomsOf, type Formula, implies, isEquivalent, keysOf, not } from "./formula.ts";
import { blockOf, holds } from "./nearby.ts";
import type { Revision } from "./revisions.ts";

// What the branches round a check, and the exits before it, have settled by the time that it is reached.

const BOUND = /^(.{1,300} - .{0,300}) (<|==) (-?[\d.]{1,40})$/;
const TEXT = /^(.+) - "\S*" == 0$/;
const EXIT = /^(return|throw|raise|continue|break)\b/;

const asWritten = ({ formula, isInverted }: Check): Formula => (isInverted ? not(formula) : formula);

/** The conditions of the `if`s that `node` is in, as far as its unit goes. */
export function contextOf(node: SgNode, checks: Check[]): Formula {
  const around = checks.filter((one) => one.node.id() !== node.id() && holds(one.node.field("consequence"), node));
  return allOf(...around.map(asWritten));
}

function settledBy(one: Check, node: SgNode): Formula | [] {
  const [body, otherwise] = [one.node.field("consequence"), one.node.field("alternative")];
  if (!body || one.node.id() === node.id()) return [];
  if (holds(body, node)) return asWritten(one);
  const isEarlierExit =
    one.node.range().end.index <= node.range().start.index &&
    holds(blockOf(one.node), node) &&
    EXIT.test(statementsOf(body).at(-1)?.text() ?? "");
  return holds(otherwise, node) || isEarlierExit ? not(asWritten(one)) : [];
}

/** What is compared, or else the whole test. */
const topicOf = (key: string): string => BOUND.exec(key)?.[1] ?? key;

/** Which tests of one number can hold together: `n < 5` rules out `n == 5`. */
function arithmeticOf(formula: Formula): Formula {
  const bounds = keysOf(formula).flatMap((key) => {
    const [, topic, relation, bound] = BOUND.exec(key) ?? [];
    return topic ? { key, topic, relation, bound: Number(bound) } : [];
  });
  const ways = [...new Set(bounds.map(({ topic }) => topic))].map((topic) => {
    const own = bounds.filter((one) => one.topic === topic);
    const atomsAt = (value: number): Atom[] =>
      own.map(({ key, relation, bound }) => ({
        key,
        negated: relation === "<" ? value >= bound : value !== bound,
        tokens: [],
      }));
    return anyOf(...own.flatMap(({ bound }) => [bound - 1, bound, bound + 1]).map((at) => allOf(...atomsAt(at))));
  });
  return allOf(...ways);
}

/** Nothing equals two different texts. */
function textsOf(formula: Formula): Formula {
  const keys = keysOf(formula).filter((key) => TEXT.test(key));
  const isNot = (key: string): Atom => ({ key, negated: true, tokens: [] });
  const rivals = (key: string, at: number): string[] =>
    keys.slice(at + 1).filter((other) => TEXT.exec(other)?.[1] === TEXT.exec(key)?.[1]);
  return allOf(...keys.flatMap((key, at) => rivals(key, at).map((other) => anyOf(isNot(key), isNot(other)))));
}

/** Whether the two conditions agree in every case that gets as far as `now`. */
export function agreeWhereReached(old: Check, now: Check, { after }: Revision): boolean {
  const topics = keysOf(allOf(old.formula, now.formula)).map(topicOf);
  const settled = after.checks
    .flatMap((one) => settledBy(one, now.node))
    .filter((formula) => atomsOf(formula).some(({ key }) => topics.includes(topicOf(key))));
  const whole = allOf(...settled, old.formula, now.formula);
  const given = allOf(...settled, arithmeticOf(whole), textsOf(whole));
  return implies(allOf(given, old.formula), now.formula) && implies(allOf(given, now.formula), old.formula);
}

/** Whether a condition only took in the `if` round it, or gave a part of itself to one. */
export const agreeWithContext = (old: Check, now: Check, { before, after }: Revision): boolean =>
  isEquivalent(
    allOf(contextOf(old.node, before.checks), old.formula),
    allOf(contextOf(now.node, after.checks), now.formula),
  );

/** Whether `narrow` holds for fewer numbers than `wide`, and tests nothing else. */
export function isNarrower(narrow: Formula, wide: Formula): boolean {
  const given = arithmeticOf(allOf(narrow, wide));
  const topics = keysOf(wide).map(topicOf);
  return (
    keysOf(narrow).every((key) => topics.includes(topicOf(key))) &&
    implies(allOf(given, narrow), wide) &&
    !implies(allOf(given, wide), narrow)
  );
}
