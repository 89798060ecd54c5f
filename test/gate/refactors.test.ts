import os from "node:os";
import { describe, expect, test } from "vitest";
import { CASE_LANGUAGES, casesIn } from "../../scripts/precision/cases.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";

describe.each(CASE_LANGUAGES)("a pure refactor in %s raises nothing", (language) => {
  test.each(casesIn(new URL(`refactors/${language}.txt`, import.meta.url)))("%s", (_, files) => {
    expect([...findDrift(files, os.devNull), ...weakenedTests(files)].map(({ message }) => message)).toEqual([]);
  });
});
