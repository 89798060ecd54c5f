import fs from "node:fs";
import path from "node:path";
import { structuredPatch } from "diff";
import fc from "fast-check";
import picomatch from "picomatch/posix.js";
import { expect, test } from "vitest";
import { globMatcher } from "../../src/core/glob.ts";
import { lineFinder } from "../../src/core/lines.ts";
import { lineAt, withLineEnds } from "../../src/core/text.ts";
import { applyEdit } from "../../src/edits/apply.ts";
import { parsePatch } from "../../src/edits/patch.ts";
import { parseBlocks } from "../../src/edits/search-replace.ts";
import { PayloadError } from "../../src/hosts/protocol.ts";
import { protocolFor } from "../../src/hosts/protocols.ts";
import { compareLocks } from "../../src/locks/compare.ts";
import { findLocks } from "../../src/locks/find.ts";
import { PAYLOADS, recorded } from "../support/hooks.ts";

// For a longer search: FUZZ_TIMES=100 FUZZ_SEED=7 npx vitest run --project unit test/limits/fuzz
const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_TIMES ?? 1),
});
const jumble = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((some) => some.join(""));
const textOf = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");
const lineEnd = fc.constantFrom("\n", "\r\n");

/** Two versions of a file whose lines all differ, so that each hunk has one place, and look like the formats' signs. */
const versions = fc
  .array(
    fc.tuple(
      jumble([" ", "\t", "+", "-", "@@", "*** End Patch", "=======", "$&", "é", "\u2028", "\\", "x"], 3),
      fc.constantFrom("kept", "kept", "removed", "added"),
    ),
    { maxLength: 20, size: "max" },
  )
  .map((rows) => {
    const without = (fate: string) => rows.flatMap(([line, is], at) => (is === fate ? [] : `${line}<${at}>`));
    return { before: textOf(["first", ...without("added")]), after: textOf(["first", ...without("removed")]) };
  });

test("a patch or SEARCH/REPLACE blocks made from a diff give the new file, whatever the line ends", () => {
  const side = (lines: string[], other: string) =>
    textOf(lines.flatMap((line) => (line.startsWith(other) ? [] : line.slice(1))));
  fc.assert(
    fc.property(versions, lineEnd, lineEnd, ({ before, after }, inFile, inEdit) => {
      const hunks = structuredPatch("a", "a", before, after, "", "", { context: 1 }).hunks.map(({ lines }) => lines);
      const body = hunks.flatMap((lines) => ["@@", ...lines]);
      const patch = textOf(["*** Begin Patch", "*** Update File: a", ...body, "*** End Patch"]);
      const diff = hunks.map(
        (lines) => `------- SEARCH\n${side(lines, "+")}=======\n${side(lines, "-")}+++++++ REPLACE\n`,
      );
      const blocks = parseBlocks(withLineEnds(diff.join(""), inEdit));
      const edits = [...parsePatch(withLineEnds(patch, inEdit)), { format: "blocks", path: "a", blocks } as const];
      const wanted = withLineEnds(after, inFile);
      expect(edits.map((edit) => applyEdit(withLineEnds(before, inFile), edit))).toEqual([wanted, wanted]);
    }),
    runs(200),
  );
});

test("no file of a patch goes unseen, whatever its name", () => {
  const name = jumble(["a", " ", "/", "é", "\u2028", "*** ", ":", "\\"], 4).map((middle) => `a${middle}.ts`);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom("Add", "Update", "Delete"), name)), (files) => {
      const body = files.flatMap(([verb, file]) => [`*** ${verb} File: ${file}`, ...(verb === "Delete" ? [] : ["+x"])]);
      const edits = parsePatch(textOf(["*** Begin Patch", ...body, "*** End Patch"]));
      expect(edits.map((edit) => edit.path)).toEqual(files.map(([, file]) => file));
    }),
    runs(100),
  );
});

const FILES = ["ts", "py", "go", "rs", "c", "rb", "sh", "yaml", "sql", "html", "lua"].map((ending) => `a.${ending}`);
const OPENERS = ["//", "/*", "*/", "#", "--", "<!--", "-->", '"', "'", "`", '"""', "{", "}", "(", ")", ":", "\\"];
const MARKERS = [" lock: keep it", "// lock: a b\n", "# LOCK:", "-- lock: c d\n", "@prompt", '@prompt("p")\n'];
const source = jumble([...OPENERS, ...MARKERS, "\n", "\n", "\n", " ", "x = 1", "def f():", "😀"], 25);

test("locks in any jumble lie within the file, have their own IDs, outlast a change of line ends, and resist deletion", () => {
  fc.assert(
    fc.property(fc.constantFrom(...FILES), source, source, (file, before, other) => {
      const locks = findLocks(file, before);
      const last = before.split("\n").length;
      expect(locks.filter(({ line, endLine }) => line < 1 || endLine < line || endLine > last)).toEqual([]);
      expect(new Set(locks.map(({ id }) => id)).size).toBe(locks.length);
      const resaved = `\uFEFF${withLineEnds(before, "\r\n")}`;
      expect(findLocks(file, resaved)).toEqual(locks);
      const broken = (after: string | undefined) =>
        compareLocks([{ file, before, after }]).breaches.map(({ lock }) => lock);
      expect(broken(resaved)).toEqual([]);
      expect(broken(undefined)).toEqual(expect.arrayContaining(locks.filter(({ dangling }) => !dangling)));
      expect(locks).toEqual(expect.arrayContaining(broken(other)));
    }),
    runs(200),
  );
});

test("a damaged payload, sent to any host's hook, gives an action of the right types or a reason", () => {
  const hosts = fs.readdirSync(PAYLOADS);
  const names = hosts.flatMap((host) =>
    fs.readdirSync(path.join(PAYLOADS, host)).map((file) => `${host}/${path.basename(file, ".json")}`),
  );
  const placesIn = (value: unknown): [object, string][] =>
    value && typeof value === "object"
      ? Object.entries(value).flatMap(([key, inner]): [object, string][] => [[value, key], ...placesIn(inner)])
      : [];
  const awkward = fc.constantFrom(undefined, "", "constructor", "__proto__", "{", "[null]", "*** Begin Patch", [null]);
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }))), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...names), fc.constantFrom(...hosts), damage, (name, host, harms) => {
      const payload = recorded("/project", name);
      const places = placesIn(payload);
      for (const [pick, junk] of harms) Reflect.set(...places[pick % places.length], junk);
      for (const hook of [host, path.dirname(name)]) {
        try {
          const { action } = protocolFor(hook, payload).decode(payload);
          const texts = [
            action.kind,
            ...(action.kind === "shell" ? action.commands : []),
            ...(action.kind === "edit"
              ? action.edits.flatMap((edit) => [edit.path, applyEdit("a\n", edit) ?? ""])
              : []),
          ];
          expect(texts.filter((text) => typeof text !== "string")).toEqual([]);
        } catch (error) {
          if (!(error instanceof PayloadError)) throw error;
        }
      }
    }),
    runs(1000),
  );
});

test("globs match as picomatch says", () => {
  const glob = jumble(["*", "*", "*", "a", "b", "ab", ".", "?", "/", "**/", "{a,b}", "[ab]", "\\*", "!", "$"], 8);
  fc.assert(
    fc.property(
      glob.filter(Boolean),
      fc.array(jumble(["a", "a", "b", ".", "/", "*", "$"], 7), { minLength: 30 }),
      (one, files) => {
        const fits = picomatch(one, { dot: true });
        expect(files.filter(globMatcher([one]))).toEqual(files.filter((file) => fits(file)));
      },
    ),
    runs(200),
  );
});

test("lines are found in any order", () => {
  fc.assert(
    fc.property(jumble(["\n", "a"], 20), fc.array(fc.nat(21)), (text, offsets) => {
      expect(offsets.map(lineFinder(text))).toEqual(offsets.map((offset) => lineAt(text, offset)));
    }),
    runs(100),
  );
});
