import { surplus } from "../../core/surplus.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { callsIn, shareIn, stemOf, wordsOf } from "./code.ts";
import type { Outline, Unit } from "./outline.ts";
import type { Pairing, Versions } from "./pairing.ts";
import { type RemovedCode, removedCode } from "./removed-code.ts";

/** What the rest of the change says about code that a test lost. */
export interface Elsewhere {
  /** Whether it turns up in another test, a helper or a table. */
  hasMoved(code: string, from: Unit): boolean;
  /** Whether what it tested is gone. */
  isObsolete(code: string, from: Unit): boolean;
  /** Whether what it tested was cut down, or a new test is much like it. */
  mayBeReplaced(code: string, from: Unit): boolean;
  /** Whether the change did little to the product but take work out. */
  isOnlyCut(): boolean;
  /** Whether a test is still in its file. In another, a test of the same title may be about something else. */
  isInPlace(old: Unit, now: Unit): boolean;
  /** Whether a file has a new call outside its tests, as to a shared suite. */
  callsNewSuite(old: Outline): boolean;
  /** Whether so many of a file's assertions are new that any of them may stand for one that went. */
  isReworked(old: Outline): boolean;
  /** Whether a test of this name is new in another file, or may be inherited from one. */
  hasNamesake(test: Unit): boolean;
  /** Whether a function of this name is known to assert. */
  asserts(name: string): boolean;
}

/** The words of test frameworks and languages, which say nothing of what is tested. */
const FILLER =
  /^(_?assert\w*|expect|require|to[A-Z]\w*|to|be|t|T|self|test(ing)?|it|pytest|(deep|strict|Deep)?[eE]qual|same|ok|Error|Errorf|Fatalf?|if|is|not|in|const|let|var|mut|def|fn|func|function|async|await|return|with|err|nil|got|want)$/;
const FAILURE_MESSAGE = /(?<=\bt\.(?:Error|Fatal|Log)f?\()"(?:\\.|[^"\\])*"?/g;
const SUITE_NAME = /\w(Tests?|Suite|Specs?|_tests?|_suite)$|^(test|itBehaves|should)[A-Z]/;
const MOVED_SHARE = 0.8;
/** In words. Fewer may turn up anywhere. */
const LEAST_MOVED = 8;
const ALIKE_SHARE = 0.6;
const RELATED_SHARE = 0.25;
/** That tests gained: more than one plain new test has. */
export const MANY_WORDS = 30;
/** That a test shares with code that was cut, to be about that code. */
const LEAST_LOST_WORDS = 2;

/** New assertions in a file, or in the whole of a change that deletes the file. */
const MANY_ASSERTIONS = 8;

export const telling = (code: string): Set<string> => new Set(wordsOf(code).filter((word) => !FILLER.test(word)));

export function lookElsewhere(changed: ChangedFile[], files: Versions[], { pairs, fresh }: Pairing): Elsewhere {
  const added = (old: string, now: string): Set<string> => new Set(surplus(wordsOf(now), wordsOf(old)));
  const outside = ({ code, units }: Outline): string =>
    [0, ...units.map(({ end }) => end)].map((from, at) => code.slice(from, units[at]?.start)).join(" ");
  const later = new Map(files.map(({ old, now }) => [old, now]));
  const arrivals = [
    ...fresh.map((now) => ({
      old: undefined,
      into: now.outline,
      words: added("", now.code),
      all: added("", now.code),
    })),
    ...pairs
      .filter(([old, now]) => old.code !== now.code)
      .map(([old, now]) => ({ old, into: now.outline, words: added(old.code, now.code), all: added("", now.code) })),
    ...files.map(({ old, now }) => ({
      old: undefined,
      into: now,
      words: added(outside(old), outside(now)),
      all: added("", outside(now)),
    })),
  ].filter(({ words }) => words.size > 0);
  const gained = files.flatMap(({ old, now }) => surplus(wordsOf(now.code), wordsOf(old.code)));
  const asserting = new Set(
    files.flatMap(({ now }) =>
      now.units.filter((unit) => !unit.isTest && unit.assertions.length > 0).map(({ name }) => name),
    ),
  );
  const remaining = new Map<Outline, Set<string>>();
  const wordsLeft = ({ outline }: Unit): Set<string> => {
    const words = remaining.get(outline) ?? new Set(wordsOf(later.get(outline)?.code ?? ""));
    remaining.set(outline, words);
    return words;
  };
  const newIn = (old: Unit, now: Unit): number => surplus(now.assertions, old.assertions, ({ key }) => key).length;
  let known: RemovedCode | undefined;
  const cutOut = (): RemovedCode => (known ??= removedCode(changed));

  return {
    asserts: (name) => asserting.has(name),
    isOnlyCut: () => cutOut().isOnlyCut,
    isInPlace: (old, now) => later.get(old.outline) === now.outline || later.get(old.outline)?.text === "",
    callsNewSuite(old) {
      const had = new Set(wordsOf(old.code));
      return callsIn(outside(later.get(old) ?? old)).some((name) => SUITE_NAME.test(name) && !had.has(name));
    },
    isReworked(old) {
      const now = later.get(old);
      const isGone = now?.text === "";
      // Where the product changed too, assertions that were edited say that its behaviour did.
      const weight = cutOut().isEdited ? 2 : 1;
      const counts = [
        ...pairs.filter(([one]) => isGone || one.outline === old).map((pair) => newIn(...pair) * weight),
        // One new test may assert much, and is still one test.
        ...fresh
          .filter(({ outline }) => isGone || outline === now)
          .map(({ assertions }) => Math.min(assertions.length, 2)),
      ];
      return counts.reduce((sum, count) => sum + count, 0) >= MANY_ASSERTIONS;
    },
    hasNamesake: ({ name, outline }) =>
      name.length > 12 &&
      files.some(
        ({ old, now }) =>
          old !== outline && now.code.includes(name) && (!old.code.includes(name) || /^class /m.test(old.code)),
      ),
    hasMoved(worded, from) {
      const code = worded.replace(FAILURE_MESSAGE, "");
      const words = telling(code);
      const others = arrivals.filter(({ old }) => old !== from);
      if (others.some((one) => shareIn(words, one.words) >= MOVED_SHARE)) return true;
      // A split spreads it over several tests, and a table takes only its values.
      const near = others.filter(({ into }) => into === later.get(from.outline));
      if (shareIn(words, new Set(near.flatMap((one) => [...one.words]))) >= MOVED_SHARE) return true;
      const values = telling(
        code
          .match(/"[^"\n]*"(?!\s*,\s*(?:got|err))|'[^'\n]*'|\b\d+\b/g)
          ?.filter((value) => !value.includes("%"))
          .join(" ") ?? "",
      );
      return arrivals.some(
        (one) => shareIn(values, one.words) >= MOVED_SHARE && (one.old === from || shareIn(words, one.all) >= 0.6),
      );
    },
    mayBeReplaced(code, from) {
      const removed = cutOut();
      if (removed.isOnlyCut) return true;
      const words = telling(code);
      if ([...words].some((word) => removed.retired.has(word))) return true;
      const calls = [...telling(callsIn(from.code).join(" "))].filter((name) => name.length > 3);
      if (removed.reworked.some((names) => calls.some((name) => names.has(name)))) return true;
      if (words.size > LEAST_MOVED && shareIn(words, removed.arrived) >= MOVED_SHARE) return true;
      const stem = stemOf(from.outline.file);
      const used = [...telling(from.code)];
      if (removed.cut.some((one) => one.stem === stem || used.some((word) => word.length > 3 && one.defined.has(word))))
        return true;
      const marked = [...words].filter((word) => word.length > 4);
      if (removed.cut.some(({ lost }) => marked.filter((word) => lost.has(word)).length >= LEAST_LOST_WORDS))
        return true;
      if (gained.length > MANY_WORDS && shareIn(words, new Set(gained)) >= RELATED_SHARE) return true;
      const fresher = arrivals.filter(({ old }) => old === undefined);
      const near = fresher.filter(({ into }) => into === later.get(from.outline)).flatMap((one) => [...one.words]);
      return [new Set(near), ...fresher.map((one) => one.words)].some(
        (others) => shareIn(words, others) >= ALIKE_SHARE,
      );
    },
    isObsolete(code, from) {
      const { words, stems } = cutOut();
      if (stems.has(stemOf(from.outline.file))) return true;
      return [...telling(code)].some((word) => words.has(word) && !wordsLeft(from).has(word));
    },
  };
}
