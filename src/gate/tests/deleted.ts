import { plural } from "../../core/text.ts";
import type { GateFinding } from "../change.ts";
import { shareIn, without, wordsOf } from "./code.ts";
import type { Elsewhere } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, heading, titleOf } from "./finding.ts";
import type { Unit } from "./outline.ts";
import type { Pairing, Versions } from "./pairing.ts";

export const FILE_DELETED = "The file was deleted";

const ALIKE_TITLE = 0.6;
/** In tests. In so few, even a common word may occur once. */
const SMALL_FILE = 4;

const titleWords = ({ name }: Unit): Set<string> =>
  new Set(
    name
      .replace(/^test/i, "")
      .match(/[A-Z]?[a-z]+|[A-Z]+/g)
      ?.map((word) => word.toLowerCase()),
  );

/** The tests of one file that are gone, or that the runner no longer collects. */
export function deleted({ old, now }: Versions, { gone, fresh }: Pairing, elsewhere: Elsewhere): GateFinding[] {
  const isCommentedOut = ({ name }: Unit): boolean =>
    now.text.split(name).length >= old.text.split(name).length &&
    now.code.split(name).length < old.code.split(name).length;
  const newTitles = without(now.units, old.units, ({ name }) => name)
    .filter(({ isTest }) => isTest)
    .map(titleWords);
  // A word that no other title had says what a test is about.
  const sharesTopic = (test: Unit, title: Set<string>): boolean =>
    [...titleWords(test)].some(
      (word) =>
        word.length > 4 &&
        title.has(word) &&
        old.units.length > SMALL_FILE &&
        !old.units.some((other) => other !== test && titleWords(other).has(word)),
    );
  const isDoubtful = (test: Unit): boolean =>
    !isCommentedOut(test) &&
    !now.units.some(({ key }) => key === test.key) &&
    (test.marks.length > 0 ||
      newTitles.some((title) => shareIn(titleWords(test), title) >= ALIKE_TITLE || sharesTopic(test, title)) ||
      (now.text === "" && old.marks.some(({ kind }) => kind === "skip")) ||
      elsewhere.isReworked(old) ||
      elsewhere.hasNamesake(test) ||
      now.units.some(({ name }) => name === test.name) ||
      elsewhere.mayBeReplaced(test.code, test));
  const isCalled = ({ name }: Unit): boolean => wordsOf(now.code).filter((word) => word === name).length > 1;
  const tests = gone.filter((test) => {
    if (test.outline !== old || !test.isTest || test.marks.some(({ kind }) => kind === "skip")) return false;
    const twin = now.units.find(({ key }) => key === test.key);
    // Without its prefix or attribute, the runner passes it over.
    if (twin) return !twin.isTest && fresh.includes(twin) && !isCalled(twin);
    if (old.units.some((other) => other.key === test.key && !gone.includes(other))) return false;
    const body = old.code.slice(test.bodyStart, test.end);
    const mentions = (text: string): number => text.split(test.name).length;
    // It became a subtest, or went into a macro.
    if (test.name.length > 8 && mentions(now.code) >= mentions(old.code)) return false;
    if (isCommentedOut(test)) return true;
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
