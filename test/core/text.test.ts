import fc from "fast-check";
import { expect, test } from "vitest";
import { fingerprint } from "../../src/core/hash.ts";
import { decodeText, encodeText, oneLine } from "../../src/core/text.ts";

const TEXT = "const café = 1;\r\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
])("%s is read as the same text", (_name, bytes) => {
  expect(decodeText(bytes)?.text).toBe(TEXT);
});

test("a binary file is not text", () => {
  expect(decodeText(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]))).toBeUndefined();
});

test("whatever is decoded is written back to the byte", () => {
  fc.assert(
    fc.property(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]), fc.uint8Array(), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      const decoded = decodeText(bytes);
      fc.pre(decoded !== undefined);
      expect(encodeText(decoded)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("one line holds no escape sequence or line break", () => {
  expect(oneLine("a\n\u001b[2Jb")).toBe("a [2Jb");
  expect(oneLine("abcdef", 4)).toBe("abc…");
});

test("fingerprints, which name stored folders, do not change", () => {
  expect(fingerprint("/project/.git")).toMatchInlineSnapshot(`"224ca76bb3c6bfda"`);
});
