import { surplus } from "../../core/surplus.ts";
import { plural } from "../../core/text.ts";
import type { GateFinding } from "../change.ts";
import { callsIn, shareIn, wordsOf } from "./code.ts";
import { type Elsewhere, MANY_WORDS, telling } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, heading, titleOf } from "./finding.ts";
import type { Unit } from "./outline.ts";
import type { Pairing, Versions } from "./pairing.ts";

export const FILE_DELETED = "The file was deleted";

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

const callsOf = ({ code, start, bodyStart }: Unit): Set<string> =>
  telling(callsIn(code.slice(bodyStart - start)).join(" "));

/** Whether a new test calls most of what an old one did, and so may stand for it. */
const callsAlike = (old: Unit, now: Unit): boolean => shareIn(callsOf(old), callsOf(now)) >= ALIKE_CALLS;

/** It makes the same calls, and asserts as much about the same values. */
function isRewriteOf(old: Unit, now: Unit): boolean {
  const values = old.assertions.flatMap(({ code }) => code.match(/\b\d+\b/g) ?? []);
  const isAsStrict =
    now.assertions.length >= old.assertions.length && shareIn(values, new Set(wordsOf(now.code))) === 1;
  return values.length > 0 && isAsStrict && callsAlike(old, now);
}

/** The tests of one file that are gone, or that the runner no longer collects. */
export function deleted({ old, now }: Versions, { gone, fresh, pairs }: Pairing, elsewhere: Elsewhere): GateFinding[] {
  const isCommentedOut = (test: Unit): boolean =>
    mentions(test, now.text) >= mentions(test, old.text) && mentions(test, now.code) < mentions(test, old.code);
  const newTitles = surplus(now.units, old.units, ({ name }) => name)
    .filter(({ isTest }) => isTest)
    .map(titleWords);
  // A test that was renamed and edited may have taken in another.
  const renamed = pairs.flatMap(([was, is]) =>
    is.outline === now && was.name !== is.name && was.key !== is.key ? is : [],
  );
  const heirs = [...fresh, ...renamed].filter(({ isTest }) => isTest);
  const hasGrown = surplus(wordsOf(now.code), wordsOf(old.code)).length > MANY_WORDS;
  const isDisabled = (test: Unit): boolean =>
    isCommentedOut(test) || now.units.some(({ key, isTest }) => key === test.key && !isTest);
  const isDoubtful = (test: Unit): boolean =>
    isDisabled(test)
      ? isCommentedOut(test) && elsewhere.isObsolete(test.code, test)
      : test.marks.length > 0 ||
        (test.assertions.length === 0 && callsOf(test).size <= 1) ||
        newTitles.some((title) => shareIn(titleWords(test), title) >= ALIKE_TITLE) ||
        heirs.some((one) => callsAlike(test, one)) ||
        (now.text === "" && old.marks.some(({ kind }) => kind === "skip")) ||
        hasGrown ||
        elsewhere.isReworked(old) ||
        elsewhere.hasNamesake(test) ||
        now.units.some(({ name }) => name === test.name) ||
        elsewhere.mayBeReplaced(test.code, test);
  const isCalled = ({ name }: Unit): boolean => wordsOf(now.code).filter((word) => word === name).length > 1;
  const tests = gone.filter((test) => {
    if (test.outline !== old || !test.isTest || test.marks.some(({ kind }) => kind === "skip")) return false;
    const twin = now.units.find(({ key }) => key === test.key);
    // Without its prefix or attribute, the runner passes it over.
    if (twin) return !twin.isTest && fresh.includes(twin) && !isCalled(twin);
    if (old.units.some((other) => other.key === test.key && !gone.includes(other))) return false;
    const body = old.code.slice(test.bodyStart, test.end);
    // It became a subtest, or went into a macro.
    if (test.name.length > 8 && mentions(test, now.code) >= mentions(test, old.code)) return false;
    if (isCommentedOut(test)) return true;
    if (fresh.some((one) => one.isTest && isRewriteOf(test, one))) return false;
    return (
      !elsewhere.isObsolete(old.code.slice(test.start, test.end).replace(test.name, ""), test) &&
      !elsewhere.hasMoved(body, test)
    );
  });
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
  return [tests.every(isDoubtful) ? asUncertain(found) : found];
}
