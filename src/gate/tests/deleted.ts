import { surplus } from "../../core/surplus.ts";
import { plural } from "../../core/text.ts";
import type { GateFinding } from "../change.ts";
import { RANK } from "./claim.ts";
import { callsIn, shareIn, wordsOf } from "./code.ts";
import { type Elsewhere, MANY_WORDS, telling } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, heading, titleOf } from "./finding.ts";
import type { Outline, Unit } from "./outline.ts";
import type { Pairing, Versions } from "./pairing.ts";

export const FILE_DELETED = "The file was deleted";

const EMPTY_BODY = /^(async)?(=>|function)$/;
const ALIKE_TITLE = 0.6;
const ALIKE_CALLS = 0.5;

const titleWords = ({ name }: Unit): Set<string> =>
  new Set(
    name
      .replace(/^test/i, "")
      .match(/[A-Z]?[a-z]+|[A-Z]+/g)
      ?.map((word) => word.toLowerCase()),
  );

/** A title is known without the backslashes before its quotes. */
const mentions = ({ name }: Unit, text: string): number => text.replace(/\\(?=["'`])/g, "").split(name).length;

/** Each test that went is compared with every new one. */
const calls = new WeakMap<Unit, Set<string>>();

function callsOf(unit: Unit): Set<string> {
  const known = calls.get(unit) ?? telling(callsIn(unit.code.slice(unit.bodyStart - unit.start)).join(" "));
  calls.set(unit, known);
  return known;
}

/** Whether a new test calls most of what an old one did, and so may stand for it. */
const callsAlike = (old: Unit, now: Unit): boolean => shareIn(callsOf(old), callsOf(now)) >= ALIKE_CALLS;

/** It makes the same calls, and asserts as much about the same values. */
function isRewriteOf(old: Unit, now: Unit): boolean {
  const values = old.assertions.flatMap(({ code }) => code.match(/\b\d+\b/g) ?? []);
  const isAsStrict =
    now.assertions.length >= old.assertions.length && shareIn(values, new Set(wordsOf(now.code))) === 1;
  return values.length > 0 && isAsStrict && callsAlike(old, now);
}

/** It could hardly fail: it asserted nothing, and ran next to nothing. */
function isIdle(test: Unit): boolean {
  const isVacuous = test.assertions.every((one) => one.claim().rank === RANK.nothing);
  return isVacuous && callsOf(test).size <= (test.assertions.length === 0 ? 1 : 0);
}

const isCommentedOut = (test: Unit, { old, now }: Versions): boolean =>
  mentions(test, now.text) >= mentions(test, old.text) && mentions(test, now.code) < mentions(test, old.code);

/** Whether a test that found no pair is lost, and did not move or go with what it tested. */
function isLost(test: Unit, file: Versions, { gone, fresh }: Pairing, elsewhere: Elsewhere): boolean {
  const { old, now } = file;
  if (!test.isTest || test.marks.some(({ kind }) => kind === "skip")) return false;
  const twin = now.units.find(({ key }) => key === test.key);
  // Without its prefix or attribute, the runner passes it over.
  if (twin)
    return !twin.isTest && fresh.includes(twin) && wordsOf(now.code).filter((word) => word === twin.name).length <= 1;
  if (old.units.some((other) => other.key === test.key && !gone.includes(other))) return false;
  // It became a subtest, or went into a macro.
  if (test.name.length > 8 && mentions(test, now.code) >= mentions(test, old.code)) return false;
  if (isCommentedOut(test, file)) return true;
  if (fresh.some((one) => one.isTest && isRewriteOf(test, one))) return false;
  return (
    !elsewhere.isObsolete(test.code.replace(test.name, ""), test) &&
    !elsewhere.hasMoved(old.code.slice(test.bodyStart, test.end), test)
  );
}

/** Tells whether the change may make up for a test that `file` lost. */
function doubtsIn(file: Versions, { fresh, pairs }: Pairing, elsewhere: Elsewhere): (test: Unit) => boolean {
  const { old, now } = file;
  const newTitles = surplus(now.units, old.units, ({ name }) => name)
    .filter(({ isTest }) => isTest)
    .map(titleWords);
  // A test that was renamed and edited may have taken in another.
  const renamed = pairs.flatMap(([was, is]) =>
    is.outline === now && was.name !== is.name && was.key !== is.key ? is : [],
  );
  const heirs = [...fresh, ...renamed].filter(({ isTest }) => isTest);
  const keysIn = ({ units }: Outline): string[] => units.flatMap(({ assertions }) => assertions.map(({ key }) => key));
  const lostAssertions = new Set(surplus(keysIn(old), keysIn(now)));
  const isMerged = ({ assertions }: Unit): boolean =>
    assertions.length > 0 && !assertions.some(({ key }) => lostAssertions.has(key));
  const isFileInDoubt =
    surplus(wordsOf(now.code), wordsOf(old.code)).length > MANY_WORDS ||
    (now.text === "" && old.marks.some(({ kind }) => kind === "skip")) ||
    elsewhere.isReworked(old) ||
    elsewhere.callsNewSuite(old);
  return (test) => {
    if (isCommentedOut(test, file)) return EMPTY_BODY.test(test.key) || elsewhere.isObsolete(test.code, test);
    if (now.units.some(({ key, isTest }) => key === test.key && !isTest)) return false;
    return (
      isFileInDoubt ||
      test.marks.length > 0 ||
      isIdle(test) ||
      isMerged(test) ||
      newTitles.some((title) => shareIn(titleWords(test), title) >= ALIKE_TITLE) ||
      heirs.some((one) => callsAlike(test, one)) ||
      now.units.some(({ name }) => name === test.name) ||
      elsewhere.hasNamesake(test) ||
      elsewhere.mayBeReplaced(test.code, test)
    );
  };
}

/** The tests of one file that are gone, or that the runner no longer collects. */
export function deleted(file: Versions, pairing: Pairing, elsewhere: Elsewhere): GateFinding[] {
  const { old, now } = file;
  const tests = pairing.gone.filter((test) => test.outline === old && isLost(test, file, pairing, elsewhere));
  const [first] = tests;
  if (!first) return [];
  const names = tests.slice(0, 3).map(titleOf).join(", ") + (tests.length > 3 ? ` and ${tests.length - 3} more` : "");
  const message =
    now.text === ""
      ? `${FILE_DELETED} with ${plural(tests.length, "test")}: ${names}.`
      : `${plural(tests.length, "test")} ${tests.length > 1 ? "were" : "was"} deleted or disabled: ${names}.`;
  const previous = old.units[old.units.indexOf(first) - 1];
  const offset = now.units.find(({ name }) => name === previous?.name)?.end ?? 0;
  const found = finding(now, offset, message, {
    column: 1,
    before: excerpt(old, tests.length > 1 ? tests.map(heading) : tests),
  });
  return [tests.every(doubtsIn(file, pairing, elsewhere)) ? asUncertain(found) : found];
}
