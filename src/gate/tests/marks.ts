import { surplus } from "../../core/surplus.ts";
import type { GateFinding } from "../change.ts";
import { squashed, stemOf } from "./code.ts";
import type { Mark } from "./dialects/dialect.ts";
import type { Elsewhere } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, heading, titleOf } from "./finding.ts";
import type { Outline, Unit } from "./outline.ts";
import type { Pairing, Versions } from "./pairing.ts";

// Tests that are still there, and that a new mark keeps from running.

export const FOCUSED = "A test is focused";
export const SKIPPED = "now skipped or allowed to fail";

/** The compiler checks such a test, whether or not it runs. */
const onlyChecksTypes = ({ assertions, outline, start, end }: Unit): boolean =>
  assertions.length === 0 && outline.text.slice(start, end).includes("@ts-expect-error");

export function focused({ old, now }: Versions): GateFinding[] {
  const focuses = ({ marks, code }: Outline) =>
    marks
      .filter(({ kind }) => kind === "focus")
      .map((mark) => ({ mark, key: squashed(code.slice(mark.start, mark.end)) }));
  // A file that is named for it tests the focus itself.
  if (focuses(now).length <= focuses(old).length || /^only\d*$/.test(stemOf(now.file))) return [];
  return surplus(focuses(now), focuses(old), ({ key }) => key).map(({ mark, key }) => {
    const isAlone = now.units.every((one) => !one.isTest || one.marks.includes(mark));
    // Some runners hold a focus for one file, and tap and node:test heed their `only` option under a flag.
    const effect =
      /^f|\.only/.test(key) && !isAlone
        ? "so the others beside it no longer run"
        : "which can keep others from running";
    return finding(now, mark.start, `${FOCUSED}, ${effect}.`, {
      fix: "Remove the focus.",
      after: excerpt(now, [mark]),
    });
  });
}

/** A test that was split in two is paired with one of them, and the other may be the one that runs. */
function hasRunningCopy(old: Unit, now: Unit, fresh: Unit[]): boolean {
  const isCopy = (one: Unit): boolean => one.outline === now.outline && one.name.startsWith(old.name);
  return old.name !== now.name && fresh.some((one) => one.isTest && one.marks.length === 0 && isCopy(one));
}

export function skipped({ pairs, fresh }: Pairing, elsewhere: Elsewhere): GateFinding[] {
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
    const mark =
      old.isTest && !isEmpty && !onlyChecksTypes(old) && !hasRunningCopy(old, now, fresh)
        ? now.marks.find((one) => isNew(one) && ranBefore(one))
        : undefined;
    if (mark) byMark.set(mark, [...(byMark.get(mark) ?? []), [old, now]]);
  }
  return [...byMark].flatMap(([mark, [first, ...others]]) => {
    if (!first) return [];
    const [old, now] = first;
    const subject = others.length > 0 ? `${others.length + 1} tests are` : `Test ${titleOf(now)} is`;
    const isAlways = mark.kind === "skip";
    const found = finding(now.outline, mark.start, `${subject} ${SKIPPED}${isAlways ? "" : " under a condition"}.`, {
      severity: isAlways ? "warning" : "note",
      fix: isAlways
        ? "Remove the skip and repair the code, or tell the user why it cannot run."
        : "Make sure that it still runs in CI.",
      before: excerpt(old.outline, [heading(old)]),
      after: excerpt(now.outline, [mark]),
    });
    return isAlways && elsewhere.isOnlyCut() ? asUncertain(found) : found;
  });
}
