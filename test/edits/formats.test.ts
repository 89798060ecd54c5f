import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdit, inverseOf } from "../../src/edits/apply.ts";
import { parsePatch } from "../../src/edits/patch.ts";
import { previewEdits } from "../../src/edits/preview.ts";
import { parseBlocks } from "../../src/edits/search-replace.ts";
import { scratch } from "../support/scratch.ts";

const envelope = (body: string) => `*** Begin Patch\n${body}\n*** End Patch\n`;
const patchOf = (hunks: string) => parsePatch(envelope(`*** Update File: f\n${hunks}`))[0];
const block = (from: string, to: string) => `------- SEARCH\n${from}=======\n${to}+++++++ REPLACE\n`;
const blocksOf = (diff: string) => ({ format: "blocks", path: "f", blocks: parseBlocks(diff) });
const replaceOf = (from: string, to: string, all = false) => ({
  format: "replace",
  path: "f",
  replacements: [{ from, to, all }],
});

describe("a patch", () => {
  test.each([
    ["replaces a line", "a\nb\nc\n", "@@\n a\n-b\n+B", "a\nB\nc\n"],
    ["needs no @@ before its first hunk", "a\nb\n", "-a\n+A", "A\nb\n"],
    ["starts after its anchor", "x\nf()\nx\n", "@@ f()\n-x\n+y", "x\nf()\ny\n"],
    ["follows nested anchors", "f\nx\nC\nx\nf\nx\n", "@@ C\n@@ f\n-x\n+y", "f\nx\nC\nx\nf\ny\n"],
    ["applies hunks in order", "x\n-\nx\n", "@@\n-x\n+1\n@@\n-x\n+2", "1\n-\n2\n"],
    ["can hold to the end of the file", "x\ny\nx\n", "@@\n-x\n+z\n*** End of File", "x\ny\nz\n"],
    ["appends when it has nothing to match", "a\nb\n", "@@ a\n+c", "a\nb\nc\n"],
    ["forgives indentation", "    a\n", "@@\n-a\n+b", "b\n"],
    ["prefers an exact match", " a\na\n", "@@\n-a\n+b", " a\nb\n"],
    ["forgives typographic dashes", "a – b\n", "@@\n-a - b\n+c", "c\n"],
    ["takes a bare blank line as context", "a\n\nb\n", "@@\n a\n\n-b\n+c", "a\n\nc\n"],
    ["takes a blank line between hunks", "a\nb\n", "@@\n-a\n+A\n\n@@\n-b\n+B", "A\nB\n"],
    ["keeps CRLF", "a\r\nb\r\n", "@@\n-a\n+A", "A\r\nb\r\n"],
    ["does not fit other text", "a\n", "@@\n-z\n+y", undefined],
    ["does not fit without its anchor", "a\n", "@@ gone\n-a\n+b", undefined],
  ])("%s", (_name, before, hunks, after) => {
    expect(applyEdit(before, patchOf(hunks))).toBe(after);
  });

  test("adds, moves, deletes, and builds on its own earlier parts", () => {
    const box = scratch({ "a.txt": "one\n", "old.txt": "old\n" }, { git: false });
    const edits = parsePatch(
      envelope(
        [
          "*** Add File: new.txt\n+alpha",
          "*** Update File: new.txt\n@@\n-alpha\n+beta",
          "*** Update File: a.txt\n*** Move to: b.txt\n@@\n-one\n+two",
          "*** Delete File: old.txt",
          "*** Update File: gone.txt\n@@\n-x\n+y",
          "*** Update File: b.txt\n@@\n-absent\n+y",
        ].join("\n"),
      ),
    );
    expect(previewEdits(edits, box.root)).toEqual({
      changes: [
        { path: box.path("new.txt"), before: undefined, after: "beta\n" },
        { path: box.path("a.txt"), before: "one\n", after: undefined },
        { path: box.path("b.txt"), before: undefined, after: "two\n" },
        { path: box.path("old.txt"), before: "old\n", after: undefined },
      ],
      missing: [box.path("gone.txt")],
      unfit: [box.path("b.txt")],
    });
  });
});

test.each([
  ["replace a run of lines", "a\nb\nc\n", block("b\n", "B\n"), "a\nB\nc\n"],
  ["delete", "a\nb\n", block("a\n", ""), "b\n"],
  ["may be out of order", "a\nb\n", block("b\n", "B\n") + block("a\n", "A\n"), "A\nB\n"],
  ["take equal text in turn", "x\nx\n", block("x\n", "1\n") + block("x\n", "2\n"), "1\n2\n"],
  ["forgive indentation", "  a\n  b\n", block("a\nb\n", "c\n"), "c\n"],
  ["match a last line without its end", "a\nb", block("b\n", "c\n"), "a\nc\n"],
  ["use the older markers", "a\n", "<<<<<<< SEARCH\na\n=======\nb\n>>>>>>> REPLACE", "b\n"],
  ["create a file", "", block("", "new\n"), "new\n"],
  ["do not fit other text", "a\n", block("z\n", "y\n"), undefined],
])("SEARCH/REPLACE blocks %s", (_name, before, diff, after) => {
  expect(applyEdit(before, blocksOf(diff))).toBe(after);
});

test.each([
  ["replaces the first match", "a a", replaceOf("a", "b"), "b a"],
  ["replaces all", "a a", replaceOf("a", "b", true), "b b"],
  ["keeps $& as text", "a", replaceOf("a", "$&$1"), "$&$1"],
  ["matches across CRLF", "a\r\nb\r\n", replaceOf("a\nb", "c\nd"), "c\r\nd\r\n"],
  ["inserts before a line", "a\nb\n", { format: "insert", line: 2, text: "x" }, "a\nx\nb\n"],
])("a string edit %s", (_name, before, edit, after) => {
  expect(applyEdit(before, edit)).toBe(after);
});

test.each([
  ["replace", "c1", ["new", "two"]],
  ["replace", "cell-1", ["one", "new"]],
  ["insert", "c1", ["one", "new", "two"]],
  ["insert", undefined, ["new", "one", "two"]],
  ["delete", "c1", ["two"]],
  ["replace", "absent", undefined],
])("a notebook edit: %s at %s", (mode, cellId, sources) => {
  const notebook = JSON.stringify({ cells: [{ id: "c1", source: "one" }, { source: "two" }] });
  const after = applyEdit(notebook, { format: "cell", cell: { mode, cellId, source: "new" } });
  expect(after && JSON.parse(after).cells.map(({ source }) => source)).toEqual(sources);
});

test("every format makes the same change, and its inverse takes it back", () => {
  const line = fc.stringMatching(/^[a-z $&*@+-]{0,8}$/);
  const lines = fc.array(line, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(lines, lines, lines, lines, (...parts) => {
      // Numbered, so that each line stands once.
      const [above, from, to, below] = parts.map((part, p) => part.map((text, n) => `${text}#${p}.${n};\n`));
      const before = [above, from, below].flat().join("");
      const after = [above, to, below].flat().join("");
      const hunk = [...from.map((text) => `-${text}`), ...to.map((text) => `+${text}`)].join("").slice(0, -1);
      const [old, fresh] = [from.join(""), to.join("")];
      for (const edit of [patchOf(`@@\n${hunk}`), blocksOf(block(old, fresh)), replaceOf(old, fresh)]) {
        expect(applyEdit(before, edit)).toBe(after);
        expect(applyEdit(after, inverseOf(edit))).toBe(before);
      }
    }),
    { seed: 2, numRuns: 300 },
  );
});

test("any jumble of markers parses, and gives text or no fit", () => {
  const markers = [
    "*** Begin Patch",
    "*** Update File: f",
    "*** Add File: f",
    "*** Move to: g",
    "*** End of File",
    "@@",
    "@@ a",
  ];
  const line = fc.constantFrom(...markers, "-a", "+b", " a", "", "a", "------- SEARCH", "=======", "+++++++ REPLACE");
  fc.assert(
    fc.property(fc.array(line, { maxLength: 15 }), fc.constantFrom("", "a", "a\n\na\n"), (lines, before) => {
      for (const edit of [...parsePatch(lines.join("\n")), blocksOf(lines.join("\n"))]) {
        expect(applyEdit(before, edit) ?? "").not.toContain("undefined");
      }
    }),
    { seed: 3, numRuns: 1000 },
  );
});
