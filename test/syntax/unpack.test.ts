import fs from "node:fs";
import zlib from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { checksumOf } from "../../src/core/checksum.ts";
import { unpackedGrammar } from "../../src/syntax/unpack.ts";
import { scratch } from "../support/scratch.ts";

const LIBRARY = Buffer.from("tables ".repeat(500));

afterEach(() => vi.unstubAllEnvs());

function archives() {
  const box = scratch({ [`packed/cpp.${checksumOf(LIBRARY)}.br`]: zlib.brotliCompressSync(LIBRARY), "a-file": "" });
  vi.stubEnv("VIBELOCK_HOME", box.path("state"));
  vi.stubEnv("TMPDIR", box.base);
  return { box, unpack: (language = "cpp") => unpackedGrammar(box.path("packed"), language) ?? "" };
}

test("a grammar is unpacked once, and again when its copy is damaged", () => {
  const { unpack } = archives();
  const library = unpack();
  const { ino } = fs.statSync(library);
  expect(fs.statSync(unpack()).ino).toBe(ino);
  for (const damaged of [LIBRARY.subarray(0, 100), Buffer.alloc(LIBRARY.length)]) {
    fs.writeFileSync(library, damaged);
    expect(fs.readFileSync(unpack())).toEqual(LIBRARY);
  }
  expect(unpack("c")).toBe("");
});

test("a state folder that cannot be written does not cost the grammar", () => {
  const { box, unpack } = archives();
  vi.stubEnv("VIBELOCK_HOME", box.path("a-file/state"));
  expect(fs.readFileSync(unpack())).toEqual(LIBRARY);
});
