import { describe, expect, test } from "vitest";
import { compareLocks } from "../../../src/locks/compare.ts";
import { findLocks } from "../../../src/locks/find.ts";

/** An edit's name, then pairs of old and new text. */
type Row = [name: string, ...replacements: string[]];
type Table = Partial<Record<"pass" | "ask" | "deny" | "unparsed", Row[]>>;

export function edit(text: string, ...replacements: string[]): string {
  const [from, to, ...rest] = replacements;
  if (from === undefined || to === undefined) return text;
  if (!text.includes(from)) throw new Error(`No ${JSON.stringify(from)} to replace.`);
  return edit(
    text.replace(from, () => to),
    ...rest,
  );
}

export function outcomeOf(file: string, before: string, after: string | undefined): string {
  const { breaches, unparsed } = compareLocks([{ file, before, after }]);
  const decisions = breaches.map(({ decision }) => decision);
  return decisions.sort().at(-1) ?? (unparsed.length > 0 ? "unparsed" : "pass");
}

/** Tests a table of edits to one source, and the rows that are the same in every language. */
export function editTable(file: string, source: string, table: Table): void {
  describe(file, () => {
    for (const [outcome, rows] of Object.entries(table)) {
      test.each(rows)(`${outcome}: %s`, (_, ...replacements) => {
        expect(outcomeOf(file, source, edit(source, ...replacements))).toBe(outcome);
      });
    }

    test("keeps its locks and their IDs with other line ends", () => {
      const after = source.replaceAll("\n", "\r\n");
      expect(outcomeOf(file, source, after)).toBe("pass");
      expect(findLocks(file, after)).toEqual(findLocks(file, source));
    });

    test("denies a change to a reason, and the removal of a lock or the file", () => {
      expect(outcomeOf(file, source, source.replace("lock: ", "lock: formerly "))).toBe("deny");
      expect(outcomeOf(file, source, source.replace("lock: ", "note: "))).toBe("deny");
      expect(outcomeOf(file, source, "")).toBe("deny");
      expect(outcomeOf(file, source, undefined)).toBe("deny");
    });

    test("passes a move of the file", () => {
      const revisions = [
        { file, before: source, after: undefined },
        { file: `moved/${file}`, before: undefined, after: source },
      ];
      expect(compareLocks(revisions).breaches).toEqual([]);
    });
  });
}

/** Rows for two spellings of one locked statement. `wrap` puts a statement in a file, under a lock. */
export function spellings(
  file: string,
  wrap: (code: string) => string,
  table: Record<"same" | "different", [string, string][]>,
): void {
  describe(`${file} spellings`, () => {
    test.each(table.same)("%j is %j", (one, other) => {
      expect(outcomeOf(file, wrap(one), wrap(other))).toBe("pass");
      expect(findLocks(file, wrap(other)).map(({ id }) => id)).toEqual([findLocks(file, wrap(one))[0]?.id]);
    });
    test.each(table.different)("%j is not %j", (one, other) => {
      expect(outcomeOf(file, wrap(one), wrap(other))).toBe("deny");
      expect(outcomeOf(file, wrap(other), wrap(one))).toBe("deny");
    });
  });
}
