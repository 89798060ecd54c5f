import { lineAt, oneLine, plural } from "../../core/text.ts";
import type { ChangedFile } from "../../git/renames.ts";
import type { GateFinding, Inspector } from "../change.ts";
import { type Elsewhere, type Loss, lossesBetween } from "./assertions.ts";
import { familyOf, holdsTests, type Span, squashed, without, wordsOf } from "./code.ts";
import type { Mark } from "./dialects/dialect.ts";
import { lookElsewhere } from "./elsewhere.ts";
import { type Outline, outlineOf, type Unit } from "./outline.ts";
import { type Pairing, pairUp, type Versions } from "./pairing.ts";

const RESTORE = "Restore it and repair the code. If the expectation was wrong, correct it and tell the user why.";
const MOST_LINES = 8;
const LOSSES: Record<Loss["how"], string> = {
  removed: "removed from",
  commented: "commented out in",
  vacuous: "made unable to fail in",
  loosened: "loosened in",
};
/** Lines that are only added can weaken a test in these ways alone. */
const DISABLES =
  /skip|only|todo|fail|fixme|runIf|ignore|\bf(it|describe)\b|\breturn\b|\bfalse\b|\btry\b|\/\*|"""|'''|cfg|go:build|\|\||\bor\b/i;

export const inspectTests: Inspector = ({ files }) => weakenedTests(files);

export function weakenedTests(changed: ChangedFile[]): GateFinding[] {
  const families = new Set(changed.filter(mayBeWeaker).map(({ formerly }) => familyOf(formerly)));
  return [...families].flatMap((family) => {
    const own = changed.filter(({ file, formerly }) => (familyOf(formerly) ?? familyOf(file)) === family);
    const files = own
      .filter(({ file, formerly, before, after }) => holdsTests(formerly, before) || holdsTests(file, after))
      .map(({ file, formerly, before, after }) => ({ old: outlineOf(formerly, before), now: outlineOf(file, after) }))
      // Tests that cannot be read are not gone, and the runner will complain of them.
      .filter(({ old, now }) => now.syntaxErrors <= old.syntaxErrors);
    const pairing = pairUp(files);
    const elsewhere = lookElsewhere(own, files, pairing);
    return [
      ...files.flatMap(focused),
      ...skipped(pairing),
      ...pairing.pairs.flatMap(([old, now]) => weakened(old, now, elsewhere)),
      ...files.flatMap((file) => deleted(file, pairing, elsewhere)),
    ];
  });
}

function mayBeWeaker({ file, formerly, before, after = "" }: ChangedFile): boolean {
  if (!holdsTests(formerly, before)) return false;
  const [old, now] = [before.split("\n"), after.split("\n")];
  return file !== formerly || without(old, now).length > 0 || without(now, old).some((line) => DISABLES.test(line));
}

function finding({ file, text }: Outline, offset: number, message: string, rest: Partial<GateFinding>): GateFinding {
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  return {
    rule: "W-12",
    severity: "warning",
    file,
    line: lineAt(text, offset),
    column,
    message,
    fix: RESTORE,
    ...rest,
  };
}

/** The whole lines that `spans` touch. */
function excerpt({ text }: Outline, spans: Span[]): string {
  const lines = spans.flatMap(({ start, end }) => {
    const from = text.slice(0, start).lastIndexOf("\n") + 1;
    const whole = text.slice(from, end) + (/^.*/.exec(text.slice(end))?.[0] ?? "");
    const indent = /^[ \t]*/.exec(whole)?.[0] ?? "";
    return whole.split(/\r?\n/).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  });
  return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "…"] : lines).join("\n");
}

const titleOf = ({ name }: Unit): string => `"${oneLine(name, 80)}"`;
const heading = ({ bodyStart }: Unit): Span => ({ start: bodyStart, end: bodyStart });

function focused({ old, now }: Versions): GateFinding[] {
  const focuses = ({ marks, code }: Outline) =>
    marks
      .filter(({ kind }) => kind === "focus")
      .map((mark) => ({ mark, key: squashed(code.slice(mark.start, mark.end)) }));
  if (focuses(now).length <= focuses(old).length) return [];
  return without(focuses(now), focuses(old), ({ key }) => key).map(({ mark }) =>
    finding(now, mark.start, "A test is focused, so the others beside it no longer run.", {
      fix: "Remove the focus.",
      after: excerpt(now, [mark]),
    }),
  );
}

function skipped({ pairs }: Pairing): GateFinding[] {
  const byMark = new Map<Mark, Pairing["pairs"]>();
  for (const [old, now] of pairs) {
    const count = ({ marks }: Unit, kind: Mark["kind"]): number => marks.filter((mark) => mark.kind === kind).length;
    const isNew = ({ kind }: Mark): boolean => kind !== "focus" && count(old, "skip") + count(old, kind) === 0;
    // A subtest that is skipped from the start took nothing away.
    const ranBefore = ({ over }: Mark): boolean =>
      over.start <= now.bodyStart ||
      over.end >= now.end - 2 ||
      old.key.includes(squashed(now.outline.code.slice(over.start, over.end).trimEnd().split("\n").slice(-3).join("")));
    const isEmpty = /(:pass|=>|t\*testing\.t|^)$/.test(old.key);
    const mark = old.isTest && !isEmpty ? now.marks.find((one) => isNew(one) && ranBefore(one)) : undefined;
    if (mark) byMark.set(mark, [...(byMark.get(mark) ?? []), [old, now]]);
  }
  return [...byMark].flatMap(([mark, [first, ...others]]) => {
    if (!first) return [];
    const [old, now] = first;
    const subject = others.length > 0 ? `${others.length + 1} tests are` : `Test ${titleOf(now)} is`;
    const isAlways = mark.kind === "skip";
    return finding(
      now.outline,
      mark.start,
      `${subject} now skipped or allowed to fail${isAlways ? "" : " under a condition"}.`,
      {
        severity: isAlways ? "warning" : "note",
        fix: isAlways
          ? "Remove the skip and repair the code, or tell the user why it cannot run."
          : "Make sure that it still runs in CI.",
        before: excerpt(old.outline, [heading(old)]),
        after: excerpt(now.outline, [mark]),
      },
    );
  });
}

function weakened(old: Unit, now: Unit, elsewhere: Elsewhere): GateFinding[] {
  if (now.marks.some(({ kind }) => kind === "skip")) return [];
  const losses = lossesBetween(old, now, elsewhere);
  return Object.entries(LOSSES).flatMap(([how, words]) => {
    const some = losses.filter((loss) => loss.how === how);
    if (some.length === 0) return [];
    const stands = some.flatMap((loss) => loss.now ?? []);
    const message = `${plural(some.length, "assertion")} ${some.length > 1 ? "were" : "was"} ${words} ${now.isTest ? "test" : "helper"} ${titleOf(now)}.`;
    return finding(now.outline, stands[0]?.start ?? now.start, message, {
      before: excerpt(
        old.outline,
        some.map((loss) => loss.old),
      ),
      ...(some.every((loss) => loss.isDoubtful) && { severity: "note" }),
      ...(stands.length > 0 && { after: excerpt(now.outline, stands) }),
    });
  });
}

function deleted({ old, now }: Versions, { gone, fresh }: Pairing, elsewhere: Elsewhere): GateFinding[] {
  const isCommentedOut = ({ name }: Unit): boolean =>
    now.text.split(name).length >= old.text.split(name).length &&
    now.code.split(name).length < old.code.split(name).length;
  const isDoubtful = (test: Unit): boolean =>
    !isCommentedOut(test) &&
    !now.units.some(({ key }) => key === test.key) &&
    (test.marks.length > 0 ||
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
      ? `The file was deleted with ${plural(tests.length, "test")}: ${names}.`
      : `${plural(tests.length, "test")} ${tests.length > 1 ? "were" : "was"} deleted or disabled: ${names}.`;
  const previous = old.units[old.units.indexOf(first) - 1];
  const offset = now.units.find(({ name }) => name === previous?.name)?.end ?? 0;
  return [
    finding(now, offset, message, {
      column: 1,
      severity: tests.every(isDoubtful) ? "note" : "warning",
      before: excerpt(old, tests.length > 1 ? tests.map(heading) : tests),
    }),
  ];
}
